# A five-state linear system, known only through three noisy runs of ten steps.
data:
  file: log.csv
  states: [x1, x2, x3, x4, x5]
  inputs: [u1]
  trajectory: run
noise:
  process: {generators: [[0.005, 0.005, 0.005, 0.005, 0.005]]}
initial: {center: [1, 1, 1, 1, 1], radius: [0.1, 0.1, 0.1, 0.1, 0.1]}
input: {center: [10], radius: [0.25]}
steps: 6
attained: true  # also find what models that explain the log do reach
