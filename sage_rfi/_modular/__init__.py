"""
Arithmetic modulo primes on NumPy arrays, and the way back to characteristic zero.

Unless a function says otherwise, arrays hold int64 residues in [0, p), and a polynomial in
x and y is the array whose entry [i, j] is the coefficient of x^i y^j.
"""
