# The same log, with the terms of a kinematic bicycle. Their coefficients are still unknown, and the sets last two seconds.
data:
  file: log.csv
  states: [x1, x2, x3]
  inputs: [u1, u2]
  trajectory: run
model:
  type: linear
  terms: ["u2*cos(x3)", "u2*sin(x3)", "u2*tan(u1)"]
noise:
  process: {radius: [0.005, 0.005, 0.005]}
initial: {center: [0, 0, 0], radius: [0.01, 0.01, 0.01]}
input: {center: [0.15, 0.8], radius: [0.01, 0.02]}
steps: 20
