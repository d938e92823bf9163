# Where can a model car be 0.1 s from now? The states are x, y (m) and heading; the inputs steering angle and speed (m/s).
# To predict from every sample of another drive: zonoreach validate problem.yaml --data held-out.csv
data:
  file: log.csv
  states: [x1, x2, x3]
  inputs: [u1, u2]
  trajectory: run
model:
  type: lipschitz
  # The largest slope of each next state in each state and input, for steering within 0.3 rad and speeds up to 1 m/s.
  constant:
    - [1, 0, 0.1, 0, 0.1]
    - [0, 1, 0.1, 0, 0.1]
    - [0, 0, 1, 0.35, 0.1]
noise:
  process: {radius: [0.005, 0.005, 0.005]}
initial: {center: [0.5, 0, 0], radius: [0.01, 0.01, 0.01]}
input: {center: [0.1, 0.8]}
steps: 1
