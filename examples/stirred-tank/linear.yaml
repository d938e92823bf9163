# The tank as a linear system. No such model fits within the true noise of 5e-6, and stating that bound ends with
# exit code 3. An estimated bound takes in the model's error too, as far as the log shows it.
data:
  file: log.csv
  states: [x1, x2]
  inputs: [u1, u2]
  trajectory: run
model: {type: linear}
noise:
  process: {estimate: 1.2}
initial: {center: [-1.9, -20], radius: [0.005, 0.3]}
input: {center: [0.01, 0.01], radius: [0.1, 0.2]}
steps: 5
