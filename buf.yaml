version: v2
modules:
  - path: proto
lint:
  use:
    - STANDARD
  except:
    # The package name is part of every type URL, and the specification's has no version.
    - PACKAGE_VERSION_SUFFIX
  # Their names are fixed by Arrow and gRPC.
  ignore:
    - proto/arrow
    - proto/grpc
  ignore_only:
    # Renamed values keep their old names as aliases, because JSON plans spell them out.
    ENUM_NO_ALLOW_ALIAS:
      - proto/substrait/algebra.proto
