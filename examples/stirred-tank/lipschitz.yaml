# The tank with no model class, only bounds on its slopes. This gives a guarantee with the true noise bound.
data:
  file: log.csv
  states: [x1, x2]
  inputs: [u1, u2]
  trajectory: run
model:
  type: lipschitz
  # The largest slope of each next state in x1, x2, u1 and u2, for x1 in [-2.5, -1] and x2 in [-30, -5].
  constant:
    - [0.984, 0.0016, 0.015, 0]
    - [2.1, 0.74, 0, 0.015]
noise:
  process: {generators: [[0.000005, 0.000005]]}
initial: {center: [-1.9, -20], radius: [0.005, 0.3]}
input: {center: [0.01, 0.01], radius: [0.1, 0.2]}
steps: 5
