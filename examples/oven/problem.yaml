# Does the chamber of an oven stay under 40 K above the room, whatever the heater does for 15 steps?
data:
  file: log.csv
  states: [x1, x2]
  inputs: [u1]
  trajectory: run
noise:
  process: {radius: [0.2, 0.1]}
initial: {center: [30, 20], radius: [1, 1]}
input: {lower: [0], upper: [2]}
steps: 15
safety:
  stayIn: {lower: [null, null], upper: [null, 40]}
