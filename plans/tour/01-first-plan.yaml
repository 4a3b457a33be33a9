# A plan is a list of steps, and each works on the rows of the one before.
# This one does not declare its table, so the columns come from the data.
format: 1
plan:
  - read: birds
  - filter: grams < 50
  - select: [name, family, grams]
  - sort: grams desc
