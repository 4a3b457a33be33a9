// Generated from extensions/ by scripts/compile-catalog.ts. Do not edit.
import type { ExtensionFile } from "../catalog/extension-file.ts";
const c0 = [{value:"any"}];
const c1 = {overflow:{values:["SILENT","SATURATE","ERROR"]}};
const c2 = [{value:"any1"}];
const c3 = {ignore_nulls:{values:["TRUE","FALSE"]}};
const c4 = [{value:"i8"},{value:"i8"}];
const c5 = [{value:"i16"},{value:"i16"}];
const c6 = [{value:"i32"},{value:"i32"}];
const c7 = [{value:"i64"},{value:"i64"}];
const c8 = [{value:"fp32"},{value:"fp32"}];
const c9 = {rounding:{values:["TIE_TO_EVEN","TIE_AWAY_FROM_ZERO","TRUNCATE","CEILING","FLOOR"]}};
const c10 = [{value:"fp64"},{value:"fp64"}];
const c11 = {overflow:{values:["SILENT","SATURATE","ERROR"]},on_domain_error:{values:["NULL","ERROR"]},on_division_by_zero:{values:["NULL","ERROR"]}};
const c12 = {rounding:{values:["TIE_TO_EVEN","TIE_AWAY_FROM_ZERO","TRUNCATE","CEILING","FLOOR"]},on_domain_error:{values:["NAN","NULL","ERROR"]},on_division_by_zero:{values:["IEEE","LIMIT","NULL","ERROR"]}};
const c13 = [{value:"i8"}];
const c14 = [{value:"i16"}];
const c15 = [{value:"i32"}];
const c16 = [{value:"i64"}];
const c17 = [{value:"fp32"}];
const c18 = [{value:"fp64"}];
const c19 = {division_type:{values:["TRUNCATE","FLOOR"]},overflow:{values:["SILENT","SATURATE","ERROR"]},on_domain_error:{values:["NULL","ERROR"]}};
const c20 = {rounding:{values:["TIE_TO_EVEN","TIE_AWAY_FROM_ZERO","TRUNCATE","CEILING","FLOOR"]},on_domain_error:{values:["NAN","ERROR"]}};
const c21 = [{value:"i64"},{value:"i32"}];
const c22 = {rounding:{values:["TIE_TO_EVEN","TIE_AWAY_FROM_ZERO","TRUNCATE","CEILING","FLOOR"]},distribution:{values:["SAMPLE","POPULATION"]}};
const c23 = ["SAMPLE","POPULATION"];
const c24 = [{name:"distribution",options:c23},{value:"fp32"}];
const c25 = {distribution:{values:["SAMPLE","POPULATION"]},rounding:{values:["TIE_TO_EVEN","TIE_AWAY_FROM_ZERO","TRUNCATE","CEILING","FLOOR"]}};
const c26 = [{name:"distribution",options:c23},{value:"fp64"}];
const c27 = ["EXACT","APPROXIMATE"];
const c28 = [{name:"precision",options:c27},{value:"i8"}];
const c29 = [{name:"precision",options:c27},{value:"i16"}];
const c30 = [{name:"precision",options:c27},{value:"i32"}];
const c31 = [{name:"precision",options:c27},{value:"i64"}];
const c32 = [{name:"precision",options:c27},{value:"fp32"}];
const c33 = [{name:"precision",options:c27},{value:"fp64"}];
const c34 = ["NEITHER","MINIMUM","MAXIMUM","BOTH"];
const c35 = [{name:"boundaries",options:c34},{name:"precision",options:c27},{value:"i64",constant:true},{value:"any1"}];
const c36 = [{value:"any1"},{value:"i32"}];
const c37 = {on_domain_error:{values:["NAN","ERROR"]}};
const c38 = [{value:"any1"},{value:"i32"},{value:"any1"}];
const c39 = [{value:"decimal<P1,S1>"},{value:"decimal<P2,S2>"}];
const c40 = [{value:"decimal<P,S>"}];
const c41 = [{value:"decimal<P1,0>"},{value:"decimal<P2,0>"}];
const c42 = [{value:"decimal<P,0>"}];
const c43 = {overflow:{values:["SILENT","SATURATE","ERROR"]},complex_number_result:{values:["NAN","ERROR"]}};
const c44 = [{value:"boolean"}];
const c45 = [{value:"boolean"},{value:"boolean"}];
const c46 = [{value:"any1"},{value:"any1"}];
const c47 = [{value:"any1"},{value:"any1"},{value:"any1"}];
const c48 = ["YEAR","ISO_YEAR","US_YEAR","HOUR","MINUTE","SECOND","MILLISECOND","MICROSECOND","NANOSECOND","PICOSECOND","SUBSECOND","UNIX_TIME","TIMEZONE_OFFSET"];
const c49 = [{name:"component",options:c48},{value:"precision_timestamp_tz<P>"},{value:"string"}];
const c50 = ["YEAR","ISO_YEAR","US_YEAR","HOUR","MINUTE","SECOND","MILLISECOND","MICROSECOND","NANOSECOND","SUBSECOND","UNIX_TIME"];
const c51 = [{name:"component",options:c50},{value:"precision_timestamp<P>"}];
const c52 = ["YEAR","ISO_YEAR","US_YEAR","UNIX_TIME"];
const c53 = [{name:"component",options:c52},{value:"date"}];
const c54 = ["HOUR","MINUTE","SECOND","MILLISECOND","MICROSECOND","SUBSECOND"];
const c55 = [{name:"component",options:c54},{value:"precision_time<P>"}];
const c56 = ["QUARTER","MONTH","DAY","DAY_OF_YEAR","MONDAY_DAY_OF_WEEK","SUNDAY_DAY_OF_WEEK","MONDAY_WEEK","SUNDAY_WEEK","ISO_WEEK","US_WEEK"];
const c57 = ["ONE","ZERO"];
const c58 = [{name:"component",options:c56},{name:"indexing",options:c57},{value:"precision_timestamp_tz<P>"},{value:"string"}];
const c59 = [{name:"component",options:c56},{name:"indexing",options:c57},{value:"precision_timestamp<P>"}];
const c60 = [{name:"component",options:c56},{name:"indexing",options:c57},{value:"date"}];
const c61 = ["IS_LEAP_YEAR"];
const c62 = [{name:"component",options:c61},{value:"precision_timestamp<P>"}];
const c63 = ["IS_LEAP_YEAR","IS_DST"];
const c64 = [{name:"component",options:c63},{value:"precision_timestamp_tz<P>"},{value:"string"}];
const c65 = [{name:"component",options:c61},{value:"date"}];
const c66 = [{value:"precision_timestamp<P>"},{value:"interval_year"}];
const c67 = [{value:"precision_timestamp_tz<P>"},{value:"interval_year"},{value:"string"}];
const c68 = [{value:"date"},{value:"interval_year"}];
const c69 = [{value:"precision_timestamp<P>"},{value:"interval_day<P>"}];
const c70 = [{value:"precision_timestamp_tz<P>"},{value:"interval_day<P>"}];
const c71 = [{value:"date"},{value:"interval_day<P>"}];
const c72 = [{value:"i8"},{value:"interval_day<P>"}];
const c73 = [{value:"i16"},{value:"interval_day<P>"}];
const c74 = [{value:"i32"},{value:"interval_day<P>"}];
const c75 = [{value:"i64"},{value:"interval_day<P>"}];
const c76 = [{value:"i8"},{value:"interval_year"}];
const c77 = [{value:"i16"},{value:"interval_year"}];
const c78 = [{value:"i32"},{value:"interval_year"}];
const c79 = [{value:"i64"},{value:"interval_year"}];
const c80 = [{value:"interval_day<P>"},{value:"interval_day<P>"}];
const c81 = [{value:"interval_year"},{value:"interval_year"}];
const c82 = [{value:"precision_timestamp<P>"},{value:"precision_timestamp<P>"}];
const c83 = [{value:"precision_timestamp_tz<P>"},{value:"precision_timestamp_tz<P>"}];
const c84 = [{value:"date"},{value:"date"}];
const c85 = [{value:"precision_timestamp<P>"},{value:"string"}];
const c86 = [{value:"date"},{value:"string"},{name:"precision",value:"i8"}];
const c87 = [{value:"precision_timestamp_tz<P>"},{value:"string"}];
const c88 = [{value:"string"},{value:"string"},{name:"precision",value:"i8"}];
const c89 = [{value:"string"},{value:"string"}];
const c90 = [{value:"string"},{value:"string"},{value:"string"},{name:"precision",value:"i8"}];
const c91 = [{value:"precision_timestamp_tz<P>"},{value:"string"},{value:"string"}];
const c92 = [{value:"date"},{value:"string"}];
const c93 = [{value:"precision_time<P>"},{value:"string"}];
const c94 = ["FLOOR","CEIL","ROUND_TIE_DOWN","ROUND_TIE_UP"];
const c95 = ["YEAR","MONTH","WEEK","DAY","HOUR","MINUTE","SECOND","MILLISECOND","MICROSECOND"];
const c96 = [{value:"precision_timestamp<P>"},{name:"rounding",options:c94},{name:"unit",options:c95},{value:"i64"},{value:"precision_timestamp<P>"}];
const c97 = [{value:"precision_timestamp_tz<P>"},{name:"rounding",options:c94},{name:"unit",options:c95},{value:"i64"},{value:"string"},{value:"precision_timestamp_tz<P>"}];
const c98 = ["YEAR","MONTH","WEEK","DAY"];
const c99 = [{value:"date"},{name:"rounding",options:c94},{name:"unit",options:c98},{value:"i64"},{value:"date"}];
const c100 = ["HOUR","MINUTE","SECOND","MILLISECOND","MICROSECOND"];
const c101 = [{value:"precision_time<P>"},{name:"rounding",options:c94},{name:"unit",options:c100},{value:"i64"},{value:"precision_time<P>"}];
const c102 = ["YEAR","MONTH","MONDAY_WEEK","SUNDAY_WEEK","ISO_WEEK","US_WEEK","DAY","HOUR","MINUTE","SECOND","MILLISECOND"];
const c103 = [{value:"precision_timestamp<P>"},{name:"rounding",options:c94},{name:"unit",options:c95},{name:"origin",options:c102},{value:"i64"}];
const c104 = [{value:"precision_timestamp_tz<P>"},{name:"rounding",options:c94},{name:"unit",options:c95},{name:"origin",options:c102},{value:"i64"},{value:"string"}];
const c105 = ["YEAR","MONTH","MONDAY_WEEK","SUNDAY_WEEK","ISO_WEEK","US_WEEK","DAY"];
const c106 = [{value:"date"},{name:"rounding",options:c94},{name:"unit",options:c98},{name:"origin",options:c105},{value:"i64"}];
const c107 = ["DAY","HOUR","MINUTE","SECOND","MILLISECOND","MICROSECOND"];
const c108 = ["DAY","HOUR","MINUTE","SECOND","MILLISECOND"];
const c109 = [{value:"precision_time<P>"},{name:"rounding",options:c94},{name:"unit",options:c107},{name:"origin",options:c108},{value:"i64"}];
const c110 = [{value:"date"}];
const c111 = [{value:"precision_time<P>"}];
const c112 = [{value:"precision_timestamp<P>"}];
const c113 = [{value:"precision_timestamp_tz<P>"}];
const c114 = [{value:"interval_day<P>"}];
const c115 = [{value:"interval_year"}];
const c116 = [{value:"u!geometry"},{value:"u!geometry"}];
const c117 = [{value:"u!geometry"}];
const c118 = [{value:"u!geometry"},{value:"i8"}];
const c119 = [{value:"u!geometry"},{value:"fp64"}];
const c120 = [{value:"list<any1>"},{value:"func<any1 -> any2>"}];
const c121 = [{value:"list<any1>"},{value:"func<any1 -> boolean?>"}];
const c122 = [{value:"list<any1>"}];
const c123 = {direction:{values:["ASC_NULLS_FIRST","ASC_NULLS_LAST","DESC_NULLS_FIRST","DESC_NULLS_LAST"]}};
const c124 = {rounding:{values:["TIE_TO_EVEN","TIE_AWAY_FROM_ZERO","TRUNCATE","CEILING","FLOOR"]},on_domain_error:{values:["NAN","NULL","ERROR"]},on_log_zero:{values:["NAN","ERROR","MINUS_INFINITY"]}};
const c125 = [{value:"i8"},{value:"i32"}];
const c126 = {rounding:{values:["TIE_TO_EVEN","TIE_AWAY_FROM_ZERO","TRUNCATE","CEILING","FLOOR","AWAY_FROM_ZERO","TIE_DOWN","TIE_UP","TIE_TOWARDS_ZERO","TIE_TO_ODD"]}};
const c127 = [{value:"i16"},{value:"i32"}];
const c128 = [{value:"fp32"},{value:"i32"}];
const c129 = [{value:"fp64"},{value:"i32"}];
const c130 = [{value:"decimal<P,S>"},{value:"i32"}];
const c131 = [{value:"any1"},{value:"list<any1>"}];
const c132 = {nan_equality:{values:["NAN_IS_NAN","NAN_IS_NOT_NAN"]}};
const c133 = [{value:"varchar<L1>"}];
const c134 = {null_handling:{values:["IGNORE_NULLS","ACCEPT_NULLS"]}};
const c135 = [{value:"string"}];
const c136 = [{value:"varchar<L1>"},{value:"varchar<L2>"}];
const c137 = {case_sensitivity:{values:["CASE_SENSITIVE","CASE_INSENSITIVE","CASE_INSENSITIVE_ASCII"]}};
const c138 = [{value:"varchar<L1>"},{value:"i32"},{value:"i32"}];
const c139 = {negative_start:{values:["WRAP_FROM_END","LEFT_OF_BEGINNING","ERROR"]}};
const c140 = [{value:"string"},{value:"i32"},{value:"i32"}];
const c141 = [{value:"fixedchar<l1>"},{value:"i32"},{value:"i32"}];
const c142 = [{value:"varchar<L1>"},{value:"i32"}];
const c143 = {negative_start:{values:["WRAP_FROM_END","LEFT_OF_BEGINNING"]}};
const c144 = [{value:"string"},{value:"i32"}];
const c145 = [{value:"fixedchar<l1>"},{value:"i32"}];
const c146 = [{value:"varchar<L1>"},{value:"varchar<L2>"},{value:"i64"},{value:"i64"},{value:"i64"}];
const c147 = {case_sensitivity:{values:["CASE_SENSITIVE","CASE_INSENSITIVE","CASE_INSENSITIVE_ASCII"]},multiline:{values:["MULTILINE_DISABLED","MULTILINE_ENABLED"]},dotall:{values:["DOTALL_DISABLED","DOTALL_ENABLED"]}};
const c148 = [{value:"string"},{value:"string"},{value:"i64"},{value:"i64"},{value:"i64"}];
const c149 = [{value:"varchar<L1>"},{value:"varchar<L2>"},{value:"i64"},{value:"i64"}];
const c150 = [{value:"string"},{value:"string"},{value:"i64"},{value:"i64"}];
const c151 = [{value:"varchar<L1>"},{value:"string"}];
const c152 = [{value:"varchar<L1>"},{value:"fixedchar<L2>"}];
const c153 = [{value:"string"},{value:"varchar<L1>"}];
const c154 = [{value:"string"},{value:"fixedchar<L1>"}];
const c155 = [{value:"fixedchar<L1>"},{value:"fixedchar<L2>"}];
const c156 = [{value:"fixedchar<L1>"},{value:"string"}];
const c157 = [{value:"fixedchar<L1>"},{value:"varchar<L2>"}];
const c158 = [{value:"string"},{value:"string"},{value:"i64"}];
const c159 = [{value:"varchar<L1>"},{value:"varchar<L2>"},{value:"i64"}];
const c160 = [{value:"fixedchar<L1>"},{value:"fixedchar<L2>"},{value:"i64"}];
const c161 = [{value:"string"},{value:"string"},{value:"string"}];
const c162 = [{value:"varchar<L1>"},{value:"varchar<L2>"},{value:"varchar<L3>"}];
const c163 = [{value:"varchar<L2>"},{value:"varchar<L1>"}];
const c164 = [{value:"string"},{value:"i64"}];
const c165 = [{value:"varchar<L1>"},{value:"i64"}];
const c166 = [{value:"fixedchar<L1>"}];
const c167 = [{value:"string"},{value:"i64"},{value:"i64"},{value:"string"}];
const c168 = [{value:"varchar<L1>"},{value:"i64"},{value:"i64"},{value:"varchar<L2>"}];
const c169 = {char_set:{values:["UTF8","ASCII_ONLY"]}};
const c170 = [{value:"string"},{value:"string"},{value:"string"},{value:"i64"},{value:"i64"}];
const c171 = [{value:"varchar<L1>"},{value:"varchar<L2>"},{value:"varchar<L3>"},{value:"i64"},{value:"i64"}];
const c172 = [{value:"varchar<L1>"},{value:"i32"},{value:"varchar<L2>"}];
const c173 = [{value:"string"},{value:"i32"},{value:"string"}];
const c174 = [{value:"varchar<L1>"},{value:"i32"},{value:"varchar<L1>"}];
const c175 = {padding:{values:["RIGHT","LEFT"]}};
const c176 = [{value:"string"},{value:"string",constant:true}];
const c177 = [{value:"u!u8"},{value:"u!u8"}];
const c178 = [{value:"u!u16"},{value:"u!u16"}];
const c179 = [{value:"u!u32"},{value:"u!u32"}];
const c180 = [{value:"u!u64"},{value:"u!u64"}];
const c181 = {on_domain_error:{values:["NULL","ERROR"]},on_division_by_zero:{values:["NULL","ERROR"]}};
const c182 = [{value:"u!u8"}];
const c183 = [{value:"u!u16"}];
const c184 = [{value:"u!u32"}];
const c185 = [{value:"u!u64"}];
const c186 = {division_type:{values:["TRUNCATE","FLOOR"]},on_domain_error:{values:["NAN","NULL","ERROR"]}};
const c187 = [{value:"string"},{value:"date"}];
const c188 = [{value:"string"},{value:"precision_timestamp<P>"}];
const c189 = [{value:"string"},{value:"precision_timestamp_tz<P>"}];
const c190 = [{value:"string"},{value:"precision_time<P>"}];
const c191 = [{value:"string"},{value:"date"},{value:"date"}];
const c192 = [{value:"string"},{value:"precision_timestamp<P>"},{value:"precision_timestamp<P>"}];
const c193 = [{value:"string"},{value:"precision_timestamp_tz<P>"},{value:"precision_timestamp_tz<P>"}];
const c194 = [{value:"i64"},{value:"i64"},{value:"i64"}];
const c195 = [{value:"date"},{value:"interval_compound<Q>"}];
const c196 = [{value:"precision_timestamp<P>"},{value:"interval_compound<Q>"}];
const c197 = [{value:"precision_timestamp_tz<P>"},{value:"interval_compound<Q>"}];
const c198 = [{value:"precision_timestamp_tz<P>"},{value:"interval_year"}];
const c199 = [{value:"date"},{value:"i64"}];
const c200 = [{value:"precision_time<P>"},{value:"interval_day<P>"}];
export const BUILT_IN_EXTENSIONS: readonly ExtensionFile[] = [
{urn:"extension:io.substrait:functions_aggregate_approx",aggregate_functions:[
{name:"approx_count_distinct",impls:[{args:c0,return:"i64",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"binary"}]}]},
{urn:"extension:io.substrait:functions_aggregate_generic",aggregate_functions:[
{name:"count",impls:[{args:c0,return:"i64",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64"},{return:"i64",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64"}]},
{name:"any_value",impls:[{args:c2,return:"any1?",options:c3,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"any1?"}]}]},
{urn:"extension:io.substrait:functions_arithmetic",scalar_functions:[
{name:"add",impls:[{args:c4,return:"i8",options:c1},{args:c5,return:"i16",options:c1},{args:c6,return:"i32",options:c1},{args:c7,return:"i64",options:c1},{args:c8,return:"fp32",options:c9},{args:c10,return:"fp64",options:c9}]},
{name:"subtract",impls:[{args:c4,return:"i8",options:c1},{args:c5,return:"i16",options:c1},{args:c6,return:"i32",options:c1},{args:c7,return:"i64",options:c1},{args:c8,return:"fp32",options:c9},{args:c10,return:"fp64",options:c9}]},
{name:"multiply",impls:[{args:c4,return:"i8",options:c1},{args:c5,return:"i16",options:c1},{args:c6,return:"i32",options:c1},{args:c7,return:"i64",options:c1},{args:c8,return:"fp32",options:c9},{args:c10,return:"fp64",options:c9}]},
{name:"divide",impls:[{args:c4,return:"i8",options:c11},{args:c5,return:"i16",options:c11},{args:c6,return:"i32",options:c11},{args:c7,return:"i64",options:c11},{args:c8,return:"fp32",options:c12},{args:c10,return:"fp64",options:c12}]},
{name:"negate",impls:[{args:c13,return:"i8",options:c1},{args:c14,return:"i16",options:c1},{args:c15,return:"i32",options:c1},{args:c16,return:"i64",options:c1},{args:c17,return:"fp32"},{args:c18,return:"fp64"}]},
{name:"modulus",impls:[{args:c4,return:"i8",options:c19},{args:c5,return:"i16",options:c19},{args:c6,return:"i32",options:c19},{args:c7,return:"i64",options:c19}]},
{name:"power",impls:[{args:c7,return:"i64",options:c1},{args:c8,return:"fp32"},{args:c10,return:"fp64"}]},
{name:"sqrt",impls:[{args:c16,return:"fp64",options:c20},{args:c17,return:"fp32",options:c20},{args:c18,return:"fp64",options:c20}]},
{name:"exp",impls:[{args:c16,return:"fp64",options:c9},{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"cos",impls:[{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"sin",impls:[{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"tan",impls:[{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"cosh",impls:[{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"sinh",impls:[{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"tanh",impls:[{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"acos",impls:[{args:c17,return:"fp32",options:c20},{args:c18,return:"fp64",options:c20}]},
{name:"asin",impls:[{args:c17,return:"fp32",options:c20},{args:c18,return:"fp64",options:c20}]},
{name:"atan",impls:[{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"acosh",impls:[{args:c17,return:"fp32",options:c20},{args:c18,return:"fp64",options:c20}]},
{name:"asinh",impls:[{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"atanh",impls:[{args:c17,return:"fp32",options:c20},{args:c18,return:"fp64",options:c20}]},
{name:"atan2",impls:[{args:c8,return:"fp32",options:c20},{args:c10,return:"fp64",options:c20}]},
{name:"radians",impls:[{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"degrees",impls:[{args:c17,return:"fp32",options:c9},{args:c18,return:"fp64",options:c9}]},
{name:"abs",impls:[{args:c13,return:"i8",options:c1},{args:c14,return:"i16",options:c1},{args:c15,return:"i32",options:c1},{args:c16,return:"i64",options:c1},{args:c17,return:"fp32"},{args:c18,return:"fp64"}]},
{name:"sign",impls:[{args:c13,return:"i8"},{args:c14,return:"i16"},{args:c15,return:"i32"},{args:c16,return:"i64"},{args:c17,return:"fp32"},{args:c18,return:"fp64"}]},
{name:"factorial",impls:[{args:c15,return:"i32",options:c1},{args:c16,return:"i64",options:c1}]},
{name:"bitwise_not",impls:[{args:c13,return:"i8"},{args:c14,return:"i16"},{args:c15,return:"i32"},{args:c16,return:"i64"}]},
{name:"bitwise_and",impls:[{args:c4,return:"i8"},{args:c5,return:"i16"},{args:c6,return:"i32"},{args:c7,return:"i64"}]},
{name:"bitwise_or",impls:[{args:c4,return:"i8"},{args:c5,return:"i16"},{args:c6,return:"i32"},{args:c7,return:"i64"}]},
{name:"bitwise_xor",impls:[{args:c4,return:"i8"},{args:c5,return:"i16"},{args:c6,return:"i32"},{args:c7,return:"i64"}]},
{name:"shift_left",impls:[{args:c6,return:"i32"},{args:c21,return:"i64"}]},
{name:"shift_right",impls:[{args:c6,return:"i32"},{args:c21,return:"i64"}]},
{name:"shift_right_unsigned",impls:[{args:c6,return:"i32"},{args:c21,return:"i64"}]}],aggregate_functions:[
{name:"sum",impls:[{args:c13,return:"i64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64?"},{args:c14,return:"i64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64?"},{args:c15,return:"i64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64?"},{args:c16,return:"i64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64?"},{args:c17,return:"fp64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"fp64?"},{args:c18,return:"fp64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"fp64?"}]},
{name:"sum0",impls:[{args:c13,return:"i64",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64"},{args:c14,return:"i64",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64"},{args:c15,return:"i64",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64"},{args:c16,return:"i64",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64"},{args:c17,return:"fp64",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"fp64"},{args:c18,return:"fp64",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"fp64"}]},
{name:"avg",impls:[{args:c13,return:"i8?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"struct<i64,i64>"},{args:c14,return:"i16?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"struct<i64,i64>"},{args:c15,return:"i32?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"struct<i64,i64>"},{args:c16,return:"i64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"struct<i64,i64>"},{args:c17,return:"fp32?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"struct<fp64,i64>"},{args:c18,return:"fp64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"struct<fp64,i64>"}]},
{name:"min",impls:[{args:c13,return:"i8?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i8?"},{args:c14,return:"i16?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i16?"},{args:c15,return:"i32?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i32?"},{args:c16,return:"i64?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64?"},{args:c17,return:"fp32?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"fp32?"},{args:c18,return:"fp64?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"fp64?"}]},
{name:"max",impls:[{args:c13,return:"i8?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i8?"},{args:c14,return:"i16?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i16?"},{args:c15,return:"i32?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i32?"},{args:c16,return:"i64?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"i64?"},{args:c17,return:"fp32?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"fp32?"},{args:c18,return:"fp64?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"fp64?"}]},
{name:"product",impls:[{args:c13,return:"i8",options:c1,decomposable:"MANY",intermediate:"i64"},{args:c14,return:"i16",options:c1,decomposable:"MANY",intermediate:"i64"},{args:c15,return:"i32",options:c1,decomposable:"MANY",intermediate:"i64"},{args:c16,return:"i64",options:c1,decomposable:"MANY",intermediate:"i64"},{args:c17,return:"fp32",options:c9,decomposable:"MANY",intermediate:"fp64"},{args:c18,return:"fp64",options:c9,decomposable:"MANY",intermediate:"fp64"}]},
{name:"std_dev",impls:[{args:c17,return:"fp32?",options:c22,nullability:"DECLARED_OUTPUT"},{args:c24,return:"fp32?",options:c9,nullability:"DECLARED_OUTPUT"},{args:c18,return:"fp64?",options:c25,nullability:"DECLARED_OUTPUT"},{args:c26,return:"fp64?",options:c9,nullability:"DECLARED_OUTPUT"}]},
{name:"variance",impls:[{args:c17,return:"fp32?",options:c25,nullability:"DECLARED_OUTPUT"},{args:c24,return:"fp32?",options:c9,nullability:"DECLARED_OUTPUT"},{args:c18,return:"fp64?",options:c25,nullability:"DECLARED_OUTPUT"},{args:c26,return:"fp64?",options:c9,nullability:"DECLARED_OUTPUT"}]},
{name:"corr",impls:[{args:c8,return:"fp32?",options:c9,nullability:"DECLARED_OUTPUT"},{args:c10,return:"fp64?",options:c9,nullability:"DECLARED_OUTPUT"}]},
{name:"mode",impls:[{args:c13,return:"i8?",nullability:"DECLARED_OUTPUT"},{args:c14,return:"i16?",nullability:"DECLARED_OUTPUT"},{args:c15,return:"i32?",nullability:"DECLARED_OUTPUT"},{args:c16,return:"i64?",nullability:"DECLARED_OUTPUT"},{args:c17,return:"fp32?",nullability:"DECLARED_OUTPUT"},{args:c18,return:"fp64?",nullability:"DECLARED_OUTPUT"}]},
{name:"median",impls:[{args:c28,return:"i8?",options:c9,nullability:"DECLARED_OUTPUT"},{args:c29,return:"i16?",options:c9,nullability:"DECLARED_OUTPUT"},{args:c30,return:"i32?",options:c9,nullability:"DECLARED_OUTPUT"},{args:c31,return:"i64?",options:c9,nullability:"DECLARED_OUTPUT"},{args:c32,return:"fp32?",options:c9,nullability:"DECLARED_OUTPUT"},{args:c33,return:"fp64?",options:c9,nullability:"DECLARED_OUTPUT"}]},
{name:"quantile",impls:[{args:c35,return:"list?<any1>",options:c9,nullability:"DECLARED_OUTPUT"}]}],window_functions:[
{name:"row_number",impls:[{return:"i64?",nullability:"DECLARED_OUTPUT"}]},
{name:"rank",impls:[{return:"i64?",nullability:"DECLARED_OUTPUT"}]},
{name:"dense_rank",impls:[{return:"i64?",nullability:"DECLARED_OUTPUT"}]},
{name:"percent_rank",impls:[{return:"fp64?",nullability:"DECLARED_OUTPUT"}]},
{name:"cume_dist",impls:[{return:"fp64?",nullability:"DECLARED_OUTPUT"}]},
{name:"ntile",impls:[{args:c15,return:"i32?",nullability:"DECLARED_OUTPUT"},{args:c16,return:"i64?",nullability:"DECLARED_OUTPUT"}]},
{name:"first_value",impls:[{args:c2,return:"any1",nullability:"DECLARED_OUTPUT"}]},
{name:"last_value",impls:[{args:c2,return:"any1",nullability:"DECLARED_OUTPUT"}]},
{name:"nth_value",impls:[{args:c36,return:"any1?",options:c37,nullability:"DECLARED_OUTPUT"}]},
{name:"lead",impls:[{args:c2,return:"any1?",nullability:"DECLARED_OUTPUT"},{args:c36,return:"any1?",nullability:"DECLARED_OUTPUT"},{args:c38,return:"any1?",nullability:"DECLARED_OUTPUT"}]},
{name:"lag",impls:[{args:c2,return:"any1?",nullability:"DECLARED_OUTPUT"},{args:c36,return:"any1?",nullability:"DECLARED_OUTPUT"},{args:c38,return:"any1?",nullability:"DECLARED_OUTPUT"}]}]},
{urn:"extension:io.substrait:functions_arithmetic_decimal",scalar_functions:[
{name:"add",impls:[{args:c39,return:"init_scale = max(S1,S2)\ninit_prec = init_scale + max(P1 - S1, P2 - S2) + 1\nmin_scale = min(init_scale, 6)\ndelta = init_prec - 38\nprec = min(init_prec, 38)\nscale_after_borrow = max(init_scale - delta, min_scale)\nscale = init_prec > 38 ? scale_after_borrow : init_scale\ndecimal<prec,scale>",options:c1}]},
{name:"subtract",impls:[{args:c39,return:"init_scale = max(S1,S2)\ninit_prec = init_scale + max(P1 - S1, P2 - S2) + 1\nmin_scale = min(init_scale, 6)\ndelta = init_prec - 38\nprec = min(init_prec, 38)\nscale_after_borrow = max(init_scale - delta, min_scale)\nscale = init_prec > 38 ? scale_after_borrow : init_scale\ndecimal<prec,scale>",options:c1}]},
{name:"multiply",impls:[{args:c39,return:"init_scale = S1 + S2\ninit_prec = P1 + P2 + 1\nmin_scale = min(init_scale, 6)\ndelta = init_prec - 38\nprec = min(init_prec, 38)\nscale_after_borrow = max(init_scale - delta, min_scale)\nscale = init_prec > 38 ? scale_after_borrow : init_scale\ndecimal<prec,scale>",options:c1}]},
{name:"divide",impls:[{args:c39,return:"init_scale = max(6, S1 + P2 + 1)\ninit_prec = P1 - S1 + P2 + init_scale\nmin_scale = min(init_scale, 6)\ndelta = init_prec - 38\nprec = min(init_prec, 38)\nscale_after_borrow = max(init_scale - delta, min_scale)\nscale = init_prec > 38 ? scale_after_borrow : init_scale\ndecimal<prec,scale>",options:c1}]},
{name:"negate",impls:[{args:c40,return:"decimal<P,S>"}]},
{name:"modulus",impls:[{args:c39,return:"init_scale = max(S1,S2)\ninit_prec = min(P1 - S1, P2 - S2) + init_scale\nmin_scale = min(init_scale, 6)\ndelta = init_prec - 38\nprec = min(init_prec, 38)\nscale_after_borrow = max(init_scale - delta, min_scale)\nscale = init_prec > 38 ? scale_after_borrow : init_scale\ndecimal<prec,scale>",options:c1}]},
{name:"abs",impls:[{args:c40,return:"decimal<P,S>"}]},
{name:"bitwise_and",impls:[{args:c41,return:"max_precision = max(P1, P2)\ndecimal<max_precision,0>"}]},
{name:"bitwise_or",impls:[{args:c41,return:"max_precision = max(P1, P2)\ndecimal<max_precision,0>"}]},
{name:"bitwise_xor",impls:[{args:c41,return:"max_precision = max(P1, P2)\ndecimal<max_precision,0>"}]},
{name:"sqrt",impls:[{args:c40,return:"fp64"}]},
{name:"factorial",impls:[{args:c42,return:"decimal<38,0>"}]},
{name:"power",impls:[{args:c39,return:"fp64",options:c43}]}],aggregate_functions:[
{name:"sum",impls:[{args:c40,return:"decimal?<38,S>",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"decimal?<38,S>"}]},
{name:"avg",impls:[{args:c40,return:"decimal?<38,S>",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"struct<decimal<38,S>,i64>"}]},
{name:"min",impls:[{args:c40,return:"decimal?<P,S>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"decimal?<P,S>"}]},
{name:"max",impls:[{args:c40,return:"decimal?<P,S>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"decimal?<P,S>"}]},
{name:"sum0",impls:[{args:c40,return:"decimal<38,S>",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"decimal<38,S>"}]}]},
{urn:"extension:io.substrait:functions_boolean",scalar_functions:[
{name:"or",impls:[{args:c44,variadic:{min:0},return:"boolean"}]},
{name:"and",impls:[{args:c44,variadic:{min:0},return:"boolean"}]},
{name:"and_not",impls:[{args:c45,return:"boolean"}]},
{name:"xor",impls:[{args:c45,return:"boolean"}]},
{name:"not",impls:[{args:c44,return:"boolean"}]}],aggregate_functions:[
{name:"bool_and",impls:[{args:c44,return:"boolean?",nullability:"DECLARED_OUTPUT"}]},
{name:"bool_or",impls:[{args:c44,return:"boolean?",nullability:"DECLARED_OUTPUT"}]}]},
{urn:"extension:io.substrait:functions_comparison",scalar_functions:[
{name:"not_equal",impls:[{args:c46,return:"boolean"}]},
{name:"equal",impls:[{args:c46,return:"boolean"}]},
{name:"is_not_distinct_from",impls:[{args:c46,return:"boolean",nullability:"DECLARED_OUTPUT"}]},
{name:"is_distinct_from",impls:[{args:c46,return:"boolean",nullability:"DECLARED_OUTPUT"}]},
{name:"lt",impls:[{args:c46,return:"boolean"}]},
{name:"gt",impls:[{args:c46,return:"boolean"}]},
{name:"lte",impls:[{args:c46,return:"boolean"}]},
{name:"gte",impls:[{args:c46,return:"boolean"}]},
{name:"between",impls:[{args:c47,return:"boolean"}]},
{name:"is_true",impls:[{args:c44,return:"boolean",nullability:"DECLARED_OUTPUT"}]},
{name:"is_not_true",impls:[{args:c44,return:"boolean",nullability:"DECLARED_OUTPUT"}]},
{name:"is_false",impls:[{args:c44,return:"boolean",nullability:"DECLARED_OUTPUT"}]},
{name:"is_not_false",impls:[{args:c44,return:"boolean",nullability:"DECLARED_OUTPUT"}]},
{name:"is_null",impls:[{args:c2,return:"boolean",nullability:"DECLARED_OUTPUT"}]},
{name:"is_not_null",impls:[{args:c2,return:"boolean",nullability:"DECLARED_OUTPUT"}]},
{name:"is_nan",impls:[{args:c17,return:"boolean"},{args:c18,return:"boolean"}]},
{name:"is_finite",impls:[{args:c17,return:"boolean"},{args:c18,return:"boolean"}]},
{name:"is_infinite",impls:[{args:c17,return:"boolean"},{args:c18,return:"boolean"}]},
{name:"nullif",impls:[{args:c46,return:"any1?",nullability:"DECLARED_OUTPUT"}]},
{name:"coalesce",impls:[{args:c2,variadic:{min:2},return:"any1"}]},
{name:"least",impls:[{args:c2,variadic:{min:2},return:"any1"}]},
{name:"least_skip_null",impls:[{args:c2,variadic:{min:2},return:"any1"}]},
{name:"greatest",impls:[{args:c2,variadic:{min:2},return:"any1"}]},
{name:"greatest_skip_null",impls:[{args:c2,variadic:{min:2},return:"any1"}]}]},
{urn:"extension:io.substrait:functions_datetime",scalar_functions:[
{name:"extract",impls:[{args:c49,return:"i64"},{args:c51,return:"i64"},{args:c53,return:"i64"},{args:c55,return:"i64"},{args:c58,return:"i64"},{args:c59,return:"i64"},{args:c60,return:"i64"}]},
{name:"extract_boolean",impls:[{args:c62,return:"boolean"},{args:c64,return:"boolean"},{args:c65,return:"boolean"}]},
{name:"add",impls:[{args:c66,return:"precision_timestamp<P>"},{args:c67,return:"precision_timestamp_tz<P>"},{args:c68,return:"date"},{args:c69,return:"precision_timestamp<P>"},{args:c70,return:"precision_timestamp_tz<P>"},{args:c71,return:"precision_timestamp<P>"}]},
{name:"multiply",impls:[{args:c72,return:"interval_day<P>"},{args:c73,return:"interval_day<P>"},{args:c74,return:"interval_day<P>"},{args:c75,return:"interval_day<P>"},{args:c76,return:"interval_year"},{args:c77,return:"interval_year"},{args:c78,return:"interval_year"},{args:c79,return:"interval_year"}]},
{name:"add_intervals",impls:[{args:c80,return:"interval_day<P>"},{args:c81,return:"interval_year"}]},
{name:"subtract",impls:[{args:c66,return:"precision_timestamp<P>"},{args:c67,return:"precision_timestamp_tz<P>"},{args:c68,return:"date"},{args:c69,return:"precision_timestamp<P>"},{args:c70,return:"precision_timestamp_tz<P>"},{args:c71,return:"precision_timestamp<P>"}]},
{name:"lte",impls:[{args:c82,return:"boolean"},{args:c83,return:"boolean"},{args:c84,return:"boolean"},{args:c80,return:"boolean"},{args:c81,return:"boolean"}]},
{name:"lt",impls:[{args:c82,return:"boolean"},{args:c83,return:"boolean"},{args:c84,return:"boolean"},{args:c80,return:"boolean"},{args:c81,return:"boolean"}]},
{name:"gte",impls:[{args:c82,return:"boolean"},{args:c83,return:"boolean"},{args:c84,return:"boolean"},{args:c80,return:"boolean"},{args:c81,return:"boolean"}]},
{name:"gt",impls:[{args:c82,return:"boolean"},{args:c83,return:"boolean"},{args:c84,return:"boolean"},{args:c80,return:"boolean"},{args:c81,return:"boolean"}]},
{name:"assume_timezone",impls:[{args:c85,return:"precision_timestamp_tz<P>"},{args:c86,return:"precision = integer_parameter(precision)\nprecision_timestamp_tz<precision>"}]},
{name:"local_timestamp",impls:[{args:c87,return:"precision_timestamp<P>"}]},
{name:"strptime_time",impls:[{args:c88,return:"precision = integer_parameter(precision)\nprecision_time<precision>"}]},
{name:"strptime_date",impls:[{args:c89,return:"date"}]},
{name:"strptime_timestamp",impls:[{args:c90,return:"precision = integer_parameter(precision)\nprecision_timestamp_tz<precision>"},{args:c88,return:"precision = integer_parameter(precision)\nprecision_timestamp_tz<precision>"}]},
{name:"strftime",impls:[{args:c85,return:"string"},{args:c91,return:"string"},{args:c92,return:"string"},{args:c93,return:"string"}]},
{name:"round_temporal",impls:[{args:c96,return:"precision_timestamp<P>"},{args:c97,return:"precision_timestamp_tz<P>"},{args:c99,return:"date"},{args:c101,return:"precision_time<P>"}]},
{name:"round_calendar",impls:[{args:c103,return:"precision_timestamp<P>"},{args:c104,return:"precision_timestamp_tz<P>"},{args:c106,return:"date"},{args:c109,return:"precision_time<P>"}]}],aggregate_functions:[
{name:"min",impls:[{args:c110,return:"date?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"date?"},{args:c111,return:"precision_time?<P>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"precision_time?<P>"},{args:c112,return:"precision_timestamp?<P>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"precision_timestamp?<P>"},{args:c113,return:"precision_timestamp_tz?<P>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"precision_timestamp_tz?<P>"},{args:c114,return:"interval_day?<P>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"interval_day?<P>"},{args:c115,return:"interval_year?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"interval_year?"}]},
{name:"max",impls:[{args:c110,return:"date?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"date?"},{args:c111,return:"precision_time?<P>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"precision_time?<P>"},{args:c112,return:"precision_timestamp?<P>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"precision_timestamp?<P>"},{args:c113,return:"precision_timestamp_tz?<P>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"precision_timestamp_tz?<P>"},{args:c114,return:"interval_day?<P>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"interval_day?<P>"},{args:c115,return:"interval_year?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"interval_year?"}]}]},
{urn:"extension:io.substrait:functions_geometry",types:[{name:"geometry"}],scalar_functions:[
{name:"point",impls:[{args:c10,return:"u!geometry"}]},
{name:"make_line",impls:[{args:c116,return:"u!geometry"}]},
{name:"x_coordinate",impls:[{args:c117,return:"fp64"}]},
{name:"y_coordinate",impls:[{args:c117,return:"fp64"}]},
{name:"num_points",impls:[{args:c117,return:"i64"}]},
{name:"is_empty",impls:[{args:c117,return:"boolean"}]},
{name:"is_closed",impls:[{args:c117,return:"boolean"}]},
{name:"is_simple",impls:[{args:c117,return:"boolean"}]},
{name:"is_ring",impls:[{args:c117,return:"boolean"}]},
{name:"geometry_type",impls:[{args:c117,return:"string"}]},
{name:"envelope",impls:[{args:c117,return:"u!geometry"}]},
{name:"dimension",impls:[{args:c117,return:"i8"}]},
{name:"is_valid",impls:[{args:c117,return:"boolean"}]},
{name:"collection_extract",impls:[{args:c117,return:"u!geometry"},{args:c118,return:"u!geometry"}]},
{name:"flip_coordinates",impls:[{args:c117,return:"u!geometry"}]},
{name:"remove_repeated_points",impls:[{args:c117,return:"u!geometry"},{args:c119,return:"u!geometry"}]},
{name:"buffer",impls:[{args:c119,return:"u!geometry"}]},
{name:"centroid",impls:[{args:c117,return:"u!geometry"}]},
{name:"minimum_bounding_circle",impls:[{args:c117,return:"u!geometry"}]}]},
{urn:"extension:io.substrait:functions_list",scalar_functions:[
{name:"transform",impls:[{args:c120,return:"list<any2>"}]},
{name:"filter",impls:[{args:c121,return:"list<any1>"}]},
{name:"cardinality",impls:[{args:c122,return:"i64"}]},
{name:"sort",impls:[{args:c122,return:"list<any1>",options:c123}]},
{name:"any_match",impls:[{args:c121,return:"boolean?",nullability:"DECLARED_OUTPUT"}]},
{name:"all_match",impls:[{args:c121,return:"boolean?",nullability:"DECLARED_OUTPUT"}]}]},
{urn:"extension:io.substrait:functions_logarithmic",scalar_functions:[
{name:"ln",impls:[{args:c16,return:"fp64",options:c124},{args:c17,return:"fp32",options:c124},{args:c18,return:"fp64",options:c124},{args:c40,return:"fp64",options:c124}]},
{name:"log10",impls:[{args:c16,return:"fp64",options:c124},{args:c17,return:"fp32",options:c124},{args:c18,return:"fp64",options:c124},{args:c40,return:"fp64",options:c124}]},
{name:"log2",impls:[{args:c16,return:"fp64",options:c124},{args:c17,return:"fp32",options:c124},{args:c18,return:"fp64",options:c124},{args:c40,return:"fp64",options:c124}]},
{name:"logb",impls:[{args:c7,return:"fp64",options:c124},{args:c8,return:"fp32",options:c124},{args:c10,return:"fp64",options:c124},{args:c39,return:"fp64",options:c124}]},
{name:"log1p",impls:[{args:c17,return:"fp32",options:c124},{args:c18,return:"fp64",options:c124},{args:c40,return:"fp64",options:c124}]}]},
{urn:"extension:io.substrait:functions_rounding",scalar_functions:[
{name:"ceil",impls:[{args:c17,return:"fp32"},{args:c18,return:"fp64"}]},
{name:"floor",impls:[{args:c17,return:"fp32"},{args:c18,return:"fp64"}]},
{name:"round",impls:[{args:c125,return:"i8?",options:c126,nullability:"DECLARED_OUTPUT"},{args:c127,return:"i16?",options:c126,nullability:"DECLARED_OUTPUT"},{args:c6,return:"i32?",options:c126,nullability:"DECLARED_OUTPUT"},{args:c21,return:"i64?",options:c126,nullability:"DECLARED_OUTPUT"},{args:c128,return:"fp32?",options:c126,nullability:"DECLARED_OUTPUT"},{args:c129,return:"fp64?",options:c126,nullability:"DECLARED_OUTPUT"}]}]},
{urn:"extension:io.substrait:functions_rounding_decimal",scalar_functions:[
{name:"ceil",impls:[{args:c40,return:"integral_least_num_digits = P - S + 1\nprecision = min(integral_least_num_digits, 38)\ndecimal<precision,0>"}]},
{name:"floor",impls:[{args:c40,return:"integral_least_num_digits = P - S + 1\nprecision = min(integral_least_num_digits, 38)\ndecimal<precision,0>"}]},
{name:"round",impls:[{args:c130,return:"precision = min(P + 1, 38)\ndecimal?<precision,S>",options:c126,nullability:"DECLARED_OUTPUT"}]}]},
{urn:"extension:io.substrait:functions_set",scalar_functions:[
{name:"index_in",impls:[{args:c131,return:"i64?",options:c132,nullability:"DECLARED_OUTPUT"}]}]},
{urn:"extension:io.substrait:functions_string",scalar_functions:[
{name:"concat",impls:[{args:c133,variadic:{min:1},return:"varchar<L1>",options:c134},{args:c135,variadic:{min:1},return:"string",options:c134}]},
{name:"like",impls:[{args:c136,return:"boolean",options:c137},{args:c89,return:"boolean",options:c137}]},
{name:"substring",impls:[{args:c138,return:"varchar<L1>",options:c139},{args:c140,return:"string",options:c139},{args:c141,return:"string",options:c139},{args:c142,return:"varchar<L1>",options:c143},{args:c144,return:"string",options:c143},{args:c145,return:"string",options:c143}]},
{name:"regexp_match_substring",impls:[{args:c146,return:"varchar<L1>",options:c147},{args:c148,return:"string",options:c147},{args:c136,return:"varchar<L1>",options:c147},{args:c89,return:"string",options:c147}]},
{name:"regexp_match_substring_all",impls:[{args:c149,return:"list<varchar<L1>>",options:c147},{args:c150,return:"list<string>",options:c147}]},
{name:"starts_with",impls:[{args:c136,return:"boolean",options:c137},{args:c151,return:"boolean",options:c137},{args:c152,return:"boolean",options:c137},{args:c89,return:"boolean",options:c137},{args:c153,return:"boolean",options:c137},{args:c154,return:"boolean",options:c137},{args:c155,return:"boolean",options:c137},{args:c156,return:"boolean",options:c137},{args:c157,return:"boolean",options:c137}]},
{name:"ends_with",impls:[{args:c136,return:"boolean",options:c137},{args:c151,return:"boolean",options:c137},{args:c152,return:"boolean",options:c137},{args:c89,return:"boolean",options:c137},{args:c153,return:"boolean",options:c137},{args:c154,return:"boolean",options:c137},{args:c155,return:"boolean",options:c137},{args:c156,return:"boolean",options:c137},{args:c157,return:"boolean",options:c137}]},
{name:"contains",impls:[{args:c136,return:"boolean",options:c137},{args:c151,return:"boolean",options:c137},{args:c152,return:"boolean",options:c137},{args:c89,return:"boolean",options:c137},{args:c153,return:"boolean",options:c137},{args:c154,return:"boolean",options:c137},{args:c155,return:"boolean",options:c137},{args:c156,return:"boolean",options:c137},{args:c157,return:"boolean",options:c137}]},
{name:"strpos",impls:[{args:c89,return:"i64",options:c137},{args:c136,return:"i64",options:c137},{args:c155,return:"i64",options:c137}]},
{name:"regexp_strpos",impls:[{args:c149,return:"i64",options:c147},{args:c150,return:"i64",options:c147}]},
{name:"count_substring",impls:[{args:c89,return:"i64",options:c137},{args:c136,return:"i64",options:c137},{args:c155,return:"i64",options:c137}]},
{name:"regexp_count_substring",impls:[{args:c158,return:"i64",options:c147},{args:c159,return:"i64",options:c147},{args:c160,return:"i64",options:c147},{args:c89,return:"i64",options:c147},{args:c136,return:"i64",options:c147},{args:c155,return:"i64",options:c147}]},
{name:"replace",impls:[{args:c161,return:"string",options:c137},{args:c162,return:"varchar<L1>",options:c137}]},
{name:"concat_ws",impls:[{args:c89,variadic:{min:1},return:"string"},{args:c163,variadic:{min:1},return:"varchar<L1>"}]},
{name:"repeat",impls:[{args:c164,return:"string"},{args:c165,return:"varchar<L1>"}]},
{name:"reverse",impls:[{args:c135,return:"string"},{args:c133,return:"varchar<L1>"},{args:c166,return:"fixedchar<L1>"}]},
{name:"replace_slice",impls:[{args:c167,return:"string"},{args:c168,return:"varchar<L1>"}]},
{name:"lower",impls:[{args:c135,return:"string",options:c169},{args:c133,return:"varchar<L1>",options:c169},{args:c166,return:"fixedchar<L1>",options:c169}]},
{name:"upper",impls:[{args:c135,return:"string",options:c169},{args:c133,return:"varchar<L1>",options:c169},{args:c166,return:"fixedchar<L1>",options:c169}]},
{name:"swapcase",impls:[{args:c135,return:"string",options:c169},{args:c133,return:"varchar<L1>",options:c169},{args:c166,return:"fixedchar<L1>",options:c169}]},
{name:"capitalize",impls:[{args:c135,return:"string",options:c169},{args:c133,return:"varchar<L1>",options:c169},{args:c166,return:"fixedchar<L1>",options:c169}]},
{name:"title",impls:[{args:c135,return:"string",options:c169},{args:c133,return:"varchar<L1>",options:c169},{args:c166,return:"fixedchar<L1>",options:c169}]},
{name:"initcap",impls:[{args:c135,return:"string",options:c169},{args:c133,return:"varchar<L1>",options:c169},{args:c166,return:"fixedchar<L1>",options:c169}]},
{name:"char_length",impls:[{args:c135,return:"i64"},{args:c133,return:"i64"},{args:c166,return:"i64"}]},
{name:"bit_length",impls:[{args:c135,return:"i64"},{args:c133,return:"i64"},{args:c166,return:"i64"}]},
{name:"octet_length",impls:[{args:c135,return:"i64"},{args:c133,return:"i64"},{args:c166,return:"i64"}]},
{name:"regexp_replace",impls:[{args:c170,return:"string",options:c147},{args:c171,return:"varchar<L1>",options:c147},{args:c161,return:"string",options:c147},{args:c162,return:"varchar<L1>",options:c147}]},
{name:"ltrim",impls:[{args:c136,return:"varchar<L1>"},{args:c89,return:"string"}]},
{name:"rtrim",impls:[{args:c136,return:"varchar<L1>"},{args:c89,return:"string"}]},
{name:"trim",impls:[{args:c136,return:"varchar<L1>"},{args:c89,return:"string"}]},
{name:"lpad",impls:[{args:c172,return:"varchar<L1>"},{args:c173,return:"string"}]},
{name:"rpad",impls:[{args:c172,return:"varchar<L1>"},{args:c173,return:"string"}]},
{name:"center",impls:[{args:c174,return:"varchar<L1>",options:c175},{args:c173,return:"string",options:c175}]},
{name:"left",impls:[{args:c142,return:"varchar<L1>"},{args:c144,return:"string"}]},
{name:"right",impls:[{args:c142,return:"varchar<L1>"},{args:c144,return:"string"}]},
{name:"string_split",impls:[{args:c136,return:"list<varchar<L1>>"},{args:c89,return:"list<string>"}]},
{name:"regexp_string_split",impls:[{args:c136,return:"list<varchar<L1>>",options:c147},{args:c89,return:"list<string>",options:c147}]}],aggregate_functions:[
{name:"string_agg",impls:[{args:c176,return:"string"}]}]},
{urn:"extension:io.substrait:unsigned_integers",types:[{name:"u8"},{name:"u16"},{name:"u32"},{name:"u64"}],scalar_functions:[
{name:"add",impls:[{args:c177,return:"u!u8",options:c1},{args:c178,return:"u!u16",options:c1},{args:c179,return:"u!u32",options:c1},{args:c180,return:"u!u64",options:c1}]},
{name:"subtract",impls:[{args:c177,return:"u!u8",options:c1},{args:c178,return:"u!u16",options:c1},{args:c179,return:"u!u32",options:c1},{args:c180,return:"u!u64",options:c1}]},
{name:"multiply",impls:[{args:c177,return:"u!u8",options:c1},{args:c178,return:"u!u16",options:c1},{args:c179,return:"u!u32",options:c1},{args:c180,return:"u!u64",options:c1}]},
{name:"divide",impls:[{args:c177,return:"u!u8",options:c181},{args:c178,return:"u!u16",options:c181},{args:c179,return:"u!u32",options:c181},{args:c180,return:"u!u64",options:c181}]}],aggregate_functions:[
{name:"sum",impls:[{args:c182,return:"u!u64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u64?"},{args:c183,return:"u!u64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u64?"},{args:c184,return:"u!u64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u64?"},{args:c185,return:"u!u64?",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u64?"}]},
{name:"min",impls:[{args:c182,return:"u!u8?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u8?"},{args:c183,return:"u!u16?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u16?"},{args:c184,return:"u!u32?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u32?"},{args:c185,return:"u!u64?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u64?"}]},
{name:"max",impls:[{args:c182,return:"u!u8?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u8?"},{args:c183,return:"u!u16?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u16?"},{args:c184,return:"u!u32?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u32?"},{args:c185,return:"u!u64?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"u!u64?"}]}]},
{urn:"extension:io.substrait:functions_aggregate_decimal_output",aggregate_functions:[
{name:"count",impls:[{args:c0,return:"decimal<38,0>",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"decimal<38,0>"},{return:"decimal<38,0>",options:c1,nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"decimal<38,0>"}]},
{name:"approx_count_distinct",impls:[{args:c0,return:"decimal<38,0>",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"binary"}]}]},
{urn:"extension:substrait-ts:functions_compat",scalar_functions:[
{name:"modulus",impls:[{args:c8,return:"fp32",options:c186},{args:c10,return:"fp64",options:c186}]},
{name:"sign",impls:[{args:c40,return:"decimal<1,0>"}]},
{name:"round",impls:[{args:c16,return:"i64",options:c126},{args:c17,return:"fp32",options:c126},{args:c18,return:"fp64",options:c126},{args:c40,return:"decimal<min(P - S + 1, 38),0>",options:c126}]},
{name:"like",impls:[{args:c161,return:"boolean",options:c137}]},
{name:"regexp_like",impls:[{args:c89,return:"boolean",options:c147}]},
{name:"ascii",impls:[{args:c135,return:"i32"}]},
{name:"chr",impls:[{args:c16,return:"string"}]},
{name:"translate",impls:[{args:c161,return:"string"}]},
{name:"split_part",impls:[{args:c158,return:"string"}]},
{name:"trim",impls:[{args:c135,return:"string"}]},
{name:"ltrim",impls:[{args:c135,return:"string"}]},
{name:"rtrim",impls:[{args:c135,return:"string"}]},
{name:"lpad",impls:[{args:c144,return:"string"}]},
{name:"rpad",impls:[{args:c144,return:"string"}]},
{name:"date_part",impls:[{args:c187,return:"i64"},{args:c188,return:"i64"},{args:c189,return:"i64"},{args:c190,return:"i64"}]},
{name:"date_trunc",impls:[{args:c187,return:"date"},{args:c188,return:"precision_timestamp<P>"},{args:c189,return:"precision_timestamp_tz<P>"}]},
{name:"date_diff",impls:[{args:c191,return:"i64"},{args:c192,return:"i64"},{args:c193,return:"i64"}]},
{name:"make_date",impls:[{args:c194,return:"date"}]},
{name:"last_day",impls:[{args:c110,return:"date"}]},
{name:"add",impls:[{args:c195,return:"date"},{args:c196,return:"precision_timestamp<P>"},{args:c197,return:"precision_timestamp_tz<P>"},{args:c198,return:"precision_timestamp_tz<P>"},{args:c199,return:"date"},{args:c200,return:"precision_time<P>"}]},
{name:"subtract",impls:[{args:c195,return:"date"},{args:c196,return:"precision_timestamp<P>"},{args:c197,return:"precision_timestamp_tz<P>"},{args:c198,return:"precision_timestamp_tz<P>"},{args:c199,return:"date"},{args:c200,return:"precision_time<P>"},{args:c84,return:"i64"},{args:c82,return:"interval_day<P>"},{args:c83,return:"interval_day<P>"}]}],aggregate_functions:[
{name:"min",impls:[{args:c2,return:"any1?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"any1?"}]},
{name:"max",impls:[{args:c2,return:"any1?",nullability:"DECLARED_OUTPUT",decomposable:"MANY",intermediate:"any1?"}]},
{name:"mode",impls:[{args:c2,return:"any1?",nullability:"DECLARED_OUTPUT"}]}]}
];
