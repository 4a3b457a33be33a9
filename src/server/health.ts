import { type ServerUnaryCall, type ServerWritableStream, type sendUnaryData, status } from "@grpc/grpc-js";
import { FlightService } from "../gen/proto/arrow/flight/protocol/flight_pb.ts";
import {
  type HealthCheckRequest,
  HealthCheckResponse_ServingStatus as ServingStatus,
} from "../gen/proto/grpc/health/v1/health_pb.ts";

interface Report {
  readonly status: ServingStatus;
}

const SERVICES: ReadonlySet<string> = new Set(["", FlightService.typeName]);

/** A server that is stopping takes no new calls, so only those who watch hear that it is not serving. */
export class HealthService {
  readonly #watchers = new Set<ServerWritableStream<HealthCheckRequest, Report>>();

  check({ request }: ServerUnaryCall<HealthCheckRequest, Report>, reply: sendUnaryData<Report>): void {
    if (SERVICES.has(request.service)) reply(null, { status: ServingStatus.SERVING });
    else reply({ code: status.NOT_FOUND, details: "there is no such service" });
  }

  watch(watcher: ServerWritableStream<HealthCheckRequest, Report>): void {
    this.#watchers.add(watcher);
    watcher.once("cancelled", () => this.#watchers.delete(watcher));
    watcher.write({
      status: SERVICES.has(watcher.request.service) ? ServingStatus.SERVING : ServingStatus.SERVICE_UNKNOWN,
    });
  }

  stop(): void {
    for (const watcher of this.#watchers) {
      watcher.write({ status: ServingStatus.NOT_SERVING });
      watcher.end();
    }
  }
}
