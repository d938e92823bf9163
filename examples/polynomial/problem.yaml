# A quadratic system, of which only the degree is known.
data:
  file: log.csv
  states: [x1, x2]
  inputs: [u1, u2]
  trajectory: run
model: {type: polynomial, degree: 2}
noise:
  process: {generators: [[0.00007, 0.00007]]}
initial: {center: [1, 2], radius: [0.05, 0.3]}
input: {center: [0.2, 0.3], radius: [0.01, 0.02]}
steps: 3
