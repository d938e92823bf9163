system:
  # x1, u1, x1^2, x1 u2, x2^2
  monomials: [[1, 0, 0, 0], [0, 0, 1, 0], [2, 0, 0, 0], [1, 0, 0, 1], [0, 2, 0, 0]]
  coefficients:
    - [0.7, 1, 0.32, 0, 0]
    - [0.09, 0, 0, 0.32, 0.4]
noise:
  process: {generators: [[0.00007, 0.00007]]}
initial: {center: [1, 2], radius: [0.05, 0.3]}
input: {center: [0.2, 0.3], radius: [0.01, 0.02]}
runs: 35
steps: 4
