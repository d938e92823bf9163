# zonoreach simulate system.yaml --out log.csv
system: five-state
noise:
  measurement: {generators: [[0.002, 0.002, 0.002, 0.002, 0.002]]}
