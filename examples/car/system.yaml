# zonoreach simulate system.yaml --out log.csv
# zonoreach simulate system.yaml --seed 2 --runs 2 --out held-out.csv
system: car
