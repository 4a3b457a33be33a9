# A subquery has a name, and may use the columns of the step that it stands in.
format: 1
plan:
  - read: birds
  - filter: not exists(in_the_wood)
    with:
      in_the_wood:
        - read: sightings
        - filter: sightings.bird_id = birds.bird_id and site = 'wood'
  - select: [name]
  - sort: name
