version: v2
clean: true
plugins:
  - local: protoc-gen-es
    out: src/gen/proto
    opt:
      - target=ts
      - import_extension=ts
