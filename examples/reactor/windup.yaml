# With three times the integral gain, the integrator winds up while the jacket is at its limit.
data:
  file: log.csv
  states: [x1]
  inputs: [u1]
  trajectory: run
noise:
  process: {radius: [0.005]}
controller:
  A: [[1]]      # c sums the error r - x1
  B: [[-1, 1]]
  C: [[0.30]]   # the integral gain
  D: [[-2, 2]]  # the proportional gain
  lower: -0.6
  upper: 0.6
initial: {center: [0], radius: [0.1]}
input: {center: [1]}
steps: 60
safety:
  stayIn: {lower: [-0.5], upper: [1.5]}
