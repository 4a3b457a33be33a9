import { unsupported } from "../errors.ts";
import * as flight from "../gen/proto/arrow/flight/protocol/flight_pb.ts";
import * as sql from "../gen/proto/arrow/flight/protocol/sql/flight_sql_pb.ts";
import type { Call } from "./calls.ts";
import { decode, encode, notTaken, pack, statementOf, unpack } from "./commands.ts";
import type { Queries } from "./queries.ts";

interface Action {
  readonly type: string;
  readonly description: string;
  /** Gives the body of its result, if it has one. */
  perform(body: Uint8Array, queries: Queries, call: Call): Promise<Uint8Array | undefined>;
}

export const ACTIONS: readonly Action[] = [
  {
    type: "CreatePreparedSubstraitPlan",
    description: "Keeps a plan, to be run with parameters.",
    async perform(body, queries, call) {
      const statement = statementOf(unpack(sql.ActionCreatePreparedSubstraitPlanRequestSchema, body));
      const { handle, schema, parameterSchema } = await queries.prepare(statement, call);
      const result = { preparedStatementHandle: handle, datasetSchema: schema, parameterSchema };
      return pack(sql.ActionCreatePreparedStatementResultSchema, result);
    },
  },
  {
    type: "ClosePreparedStatement",
    description: "Lets go of a prepared plan.",
    async perform(body, queries) {
      queries.closePrepared(unpack(sql.ActionClosePreparedStatementRequestSchema, body).preparedStatementHandle);
      return undefined;
    },
  },
  {
    type: "CancelFlightInfo",
    description: "Stops a query, or withdraws its ticket.",
    async perform(body, queries) {
      queries.cancel(ticketOf(decode(flight.CancelFlightInfoRequestSchema, body).info));
      return encode(flight.CancelFlightInfoResultSchema, { status: flight.CancelStatus.CANCELLED });
    },
  },
  {
    type: "CancelQuery",
    description: "The older form of CancelFlightInfo.",
    async perform(body, queries) {
      const { info } = unpack(sql.ActionCancelQueryRequestSchema, body);
      queries.cancel(ticketOf(decode(flight.FlightInfoSchema, info)));
      return pack(sql.ActionCancelQueryResultSchema, { result: sql.ActionCancelQueryResult_CancelResult.CANCELLED });
    },
  },
  {
    type: "CloseSession",
    description: "Succeeds: the server keeps no sessions.",
    perform: async () => encode(flight.CloseSessionResultSchema, { status: flight.CloseSessionResult_Status.CLOSED }),
  },
];

export function actionOf(type: string): Action {
  const action = ACTIONS.find((candidate) => candidate.type === type);
  if (action) return action;
  if (type === "CreatePreparedStatement") throw notTaken("SQL text");
  throw unsupported(`the action ${JSON.stringify(type)}`, { hint: "ListActions gives those that the server has." });
}

function ticketOf(info: flight.FlightInfo | undefined): Uint8Array {
  return info?.endpoint?.ticket?.ticket ?? new Uint8Array(0);
}
