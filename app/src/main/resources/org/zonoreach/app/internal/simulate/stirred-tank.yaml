noise:
  process: {generators: [[0.000005, 0.000005]]}
initial: {center: [-1.9, -20], radius: [0.005, 0.3]}
input: {center: [0.01, 0.01], radius: [0.1, 0.2]}
runs: 60
steps: 6
