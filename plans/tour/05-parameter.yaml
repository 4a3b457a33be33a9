# A parameter gets its value when the plan is run: --param 1=10
format: 1
tables:
  birds:
    name: string
    grams: i32
parameters:
  1: 50
plan:
  - read: birds
  - select:
      - name
      - per_kilo: 1000 / grams
  - filter: per_kilo >= $1
  - sort: per_kilo desc
