# The true system, with no data: the sets that the other problems here must contain.
model:
  type: known
  A:
    - [0.9323, -0.1890, 0, 0, 0]
    - [0.1890, 0.9323, 0, 0, 0]
    - [0, 0, 0.8596, 0.0430, 0]
    - [0, 0, -0.0430, 0.8596, 0]
    - [0, 0, 0, 0, 0.9048]
  B: [[0.0436], [0.0533], [0.0475], [0.0453], [0.0476]]
noise:
  process: {generators: [[0.005, 0.005, 0.005, 0.005, 0.005]]}
initial: {center: [1, 1, 1, 1, 1], radius: [0.1, 0.1, 0.1, 0.1, 0.1]}
input: {center: [10], radius: [0.25]}
steps: 6
