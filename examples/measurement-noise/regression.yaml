# The paper's setting: a bound on v(k+1) - A v(k), which takes the true A to write down.
# Methods zonotope and constrained are its Propositions 3 and 4.
data:
  file: log.csv
  states: [x1, x2, x3, x4, x5]
  inputs: [u1]
  trajectory: run
noise:
  process: {generators: [[0.005, 0.005, 0.005, 0.005, 0.005]]}
  regression:
    generators:
      - [0.002, 0.002, 0.002, 0.002, 0.002]
      - [0.0014866, 0.0022426, 0.0018052, 0.0016332, 0.0018096]  # A times the row above
initial: {center: [1, 1, 1, 1, 1], radius: [0.1, 0.1, 0.1, 0.1, 0.1]}
input: {center: [10], radius: [0.25]}
steps: 6
