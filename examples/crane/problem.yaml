# The log ends, and the trolley may only creep for five seconds. Does the load stay within 25 cm?
data: {file: log.csv, states: [x1], inputs: [u1]}
model: {type: auto}
method: calibrated
coverage: 0.99
history: log
input: {lower: [-0.2], upper: [0.2]}
steps: 20
safety:
  stayIn: {lower: [-25], upper: [25]}
