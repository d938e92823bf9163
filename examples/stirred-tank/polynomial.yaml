# The tank as a quadratic system, which leaves far less to the estimated noise than a linear one does.
data:
  file: log.csv
  states: [x1, x2]
  inputs: [u1, u2]
  trajectory: run
model: {type: polynomial, degree: 2}
noise:
  process: {estimate: 1.2}
initial: {center: [-1.9, -20], radius: [0.005, 0.3]}
input: {center: [0.01, 0.01], radius: [0.1, 0.2]}
steps: 5
