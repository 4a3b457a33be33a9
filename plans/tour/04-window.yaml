# A window call sees the other rows of its partition.
format: 1
plan:
  - read: sightings
  - aggregate:
      by: [site, day]
      measures:
        birds: coalesce(sum(seen), 0)
  - extend:
      so_far: sum(birds) over (partition by site order by day)
      trend: |-
        case when birds > lag(birds) over (partition by site order by day) then 'up' else '-' end
  - sort: [site, day]
