# The same log, and the knowledge that the states form three groups which hardly affect each other.
data:
  file: log.csv
  states: [x1, x2, x3, x4, x5]
  inputs: [u1]
  trajectory: run
noise:
  process: {generators: [[0.005, 0.005, 0.005, 0.005, 0.005]]}
side:  # bounds on the entries of [A B]
  lower:
    - [-1, -1, -0.001, -0.001, -0.001, -1]
    - [-1, -1, -0.001, -0.001, -0.001, -1]
    - [-0.001, -0.001, -1, -1, -0.001, -1]
    - [-0.001, -0.001, -1, -1, -0.001, -1]
    - [-0.001, -0.001, -0.001, -0.001, -1, -1]
  upper:
    - [1, 1, 0.001, 0.001, 0.001, 1]
    - [1, 1, 0.001, 0.001, 0.001, 1]
    - [0.001, 0.001, 1, 1, 0.001, 1]
    - [0.001, 0.001, 1, 1, 0.001, 1]
    - [0.001, 0.001, 0.001, 0.001, 1, 1]
initial: {center: [1, 1, 1, 1, 1], radius: [0.1, 0.1, 0.1, 0.1, 0.1]}
input: {center: [10], radius: [0.25]}
steps: 6
