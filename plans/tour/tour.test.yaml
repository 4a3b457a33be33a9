format: 1
data: data
tests:
  small birds, the heaviest first:
    plan: 01-first-plan.yaml
    columns:
      name: string?
      family: string?
      grams: i64?
    rows:
      - [nightingale, flycatcher, 21]
      - [robin, flycatcher, 18]
      - [wren, wren, 9]
      - [goldcrest, kinglet, 6]
  birds seen by family:
    plan: 02-join-and-aggregate.yaml
    columns:
      family: string
      visits: i64
      birds: i64?
      in_april: i64?
    rows:
      - [kinglet, 2, 14, 6]
      - [flycatcher, 3, 10, 2]
      - [wren, 3, 8, 3]
      - [thrush, 4, 5, 3]
  birds never seen in the wood:
    plan: 03-subquery.yaml
    columns:
      name: string?
    rows:
      - [blackbird]
      - [nightingale]
  running totals by site:
    plan: 04-window.yaml
    columns:
      site: string?
      day: date?
      birds: i64?
      so_far: i64?
      trend: string
    rows:
      - [marsh, 2024-03-02, 1, 1, "-"]
      - [marsh, 2024-04-06, 0, 1, "-"]
      - [marsh, 2024-04-20, 3, 4, up]
      - [orchard, 2024-03-02, 5, 5, "-"]
      - [orchard, 2024-03-16, 5, 10, "-"]
      - [orchard, 2024-04-06, 1, 11, "-"]
      - [wood, 2024-03-16, 12, 12, "-"]
      - [wood, 2024-04-06, 2, 14, "-"]
      - [wood, 2024-04-20, 8, 22, up]
  a parameter's default:
    plan: 05-parameter.yaml
    columns:
      name: string
      per_kilo: i32
    rows:
      - [goldcrest, 166]
      - [wren, 111]
      - [robin, 55]
  a parameter's given value:
    plan: 05-parameter.yaml
    parameters:
      1: 150
    columns:
      name: string
      per_kilo: i32
    rows:
      - [goldcrest, 166]
  a bird that weighs nothing:
    plan: 05-parameter.yaml
    tables:
      birds:
        columns:
          name: string
          grams: i32
        rows:
          - [phoenix, 0]
    error: by zero
