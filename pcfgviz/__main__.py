"""`python -m pcfgviz`, for when the command is not on PATH."""

from .cli.main import main

if __name__ == "__main__":
    main()
