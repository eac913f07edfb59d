"""What is not a text file: workbooks, and the text and tables of a Python program. A number stays a number."""
