# The same log, with the terms that can occur and what is known of their coefficients.
data:
  file: log.csv
  states: [x1, x2]
  inputs: [u1, u2]
  trajectory: run
model:
  type: polynomial
  # Exponents of x1, x2, u1, u2, for the terms x1, x2, u1, x1^2, x1 u2 and x2^2.
  monomials: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [2, 0, 0, 0], [1, 0, 0, 1], [0, 2, 0, 0]]
side:  # |Q M - Y| <= R, entry by entry, for the matrix M of coefficients
  Q: [[1, 0], [0, 1]]
  Y: [[0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 0]]
  R: [[1, 0.0001, 1.1, 1, 0.0001, 0.0001], [1, 0.0001, 0.0001, 0.0001, 1, 1]]
noise:
  process: {generators: [[0.00007, 0.00007]]}
initial: {center: [1, 2], radius: [0.05, 0.3]}
input: {center: [0.2, 0.3], radius: [0.01, 0.02]}
steps: 3
