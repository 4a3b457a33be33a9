# With its tables declared, a plan can be checked and converted without any data.
format: 1
tables:
  birds:
    bird_id: i32
    family: string
  sightings:
    day: date
    bird_id: i32
    seen: i32? # Null if the birds were only heard.
plan:
  - read: sightings
  - join:
      right: birds
      condition: sightings.bird_id = birds.bird_id
  - aggregate:
      by: [family]
      measures:
        visits: count()
        birds: sum(seen)
        in_april: sum(seen) filter (where day >= date '2024-04-01')
  - sort: [birds desc, family]
