"""The quick way to the best trees and to sums over trees: scores in NumPy arrays, and no steps."""
