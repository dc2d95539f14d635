"""The report on a communication test. Its order and contents follow the CTE2 Report."""
