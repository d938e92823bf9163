# zonoreach simulate system.yaml --out log.csv
system: stirred-tank
