"""An account's balance, calculated from its dated facts with no database and no clock.

Read `facts` for the input and the vocabulary, and then `calculation` for the steps.
"""
