# The rows are those that DuckDB gives for the benchmark's SQL on the same tables, to the digits shown.
format: 1
data: data
tests:
  q01:
    plan: q01.yaml
    columns:
      l_returnflag: string
      l_linestatus: string
      sum_qty: decimal?<38,2>
      sum_base_price: decimal?<38,2>
      sum_disc_price: decimal?<38,4>
      sum_charge: decimal?<38,6>
      avg_qty: decimal?<38,2>
      avg_price: decimal?<38,2>
      avg_disc: decimal?<38,2>
      count_order: i64
    rows:
      - [A, F, 902.00, 15107.73, 14518.5934, 15045.350036, 14.32, 239.81, 0.05, 63]
      - [N, O, 535.00, 8974.51, 8579.0350, 8956.869724, 18.45, 309.47, 0.04, 29]
      - [R, F, 1261.00, 21113.74, 20153.9103, 20895.634418, 19.70, 329.90, 0.05, 64]
  q02:
    plan: q02.yaml
    columns:
      s_acctbal: decimal<15,2>
      s_name: string
      n_name: string
      p_partkey: i64
      p_mfgr: string
      s_address: string
      s_phone: string
      s_comment: string
    rows:
      - [7841.81, Supplier 03, GERMANY, 4, Manufacturer#3, 68 Mill Lane, "17-555-0176", new]
      - [5031.25, Supplier 09, FRANCE, 2, Manufacturer#2, 29 Mill Lane, "16-555-0145", reliable]
  q03:
    plan: q03.yaml
    columns:
      l_orderkey: i64
      revenue: decimal?<38,4>
      o_orderdate: date
      o_shippriority: i32
    rows:
      - [36, 396.6465, 1995-03-09, 0]
      - [33, 221.4831, 1995-02-15, 0]
      - [2, 28.6286, 1995-02-12, 0]
  q04:
    plan: q04.yaml
    columns:
      o_orderpriority: string
      order_count: i64
    rows:
      - [1-URGENT, 3]
      - [2-HIGH, 3]
      - [3-MEDIUM, 2]
      - [5-LOW, 1]
  q05:
    plan: q05.yaml
    columns:
      n_name: string
      revenue: decimal?<38,4>
    rows:
      - [INDIA, 1167.2871]
  q06:
    plan: q06.yaml
    columns:
      revenue: decimal?<38,4>
    rows:
      - [97.5821]
  q07:
    plan: q07.yaml
    columns:
      supp_nation: string
      cust_nation: string
      l_year: i64
      revenue: decimal?<38,4>
    rows:
      - [FRANCE, GERMANY, 1995, 214.9908]
      - [FRANCE, GERMANY, 1996, 438.6150]
  q08:
    plan: q08.yaml
    columns:
      o_year: i64
      mkt_share: decimal?<38,6>
    rows:
      - [1995, 0.581563]
      - [1996, 0.000000]
  q09:
    plan: q09.yaml
    columns:
      nation: string
      o_year: i64
      sum_profit: decimal?<38,4>
    rows:
      - [BRAZIL, 1996, 115.1904]
      - [BRAZIL, 1994, 1062.7388]
      - [BRAZIL, 1993, 235.9152]
      - [CANADA, 1998, 10.9596]
      - [CANADA, 1995, 191.9444]
      - [CANADA, 1994, 383.5760]
      - [CANADA, 1993, 120.3800]
      - [FRANCE, 1995, 105.2760]
      - [FRANCE, 1994, 81.2040]
      - [FRANCE, 1993, 170.8166]
      - [INDIA, 1995, 126.8808]
      - [INDIA, 1994, 633.4204]
      - [INDIA, 1993, 69.3836]
      - [SAUDI ARABIA, 1996, 12.0450]
      - [SAUDI ARABIA, 1995, 211.7994]
      - [SAUDI ARABIA, 1994, 16.0496]
  q10:
    plan: q10.yaml
    columns:
      c_custkey: i64
      c_name: string
      revenue: decimal?<38,4>
      c_acctbal: decimal<15,2>
      n_name: string
      c_address: string
      c_phone: string
      c_comment: string
    rows:
      - [8, Customer 08, 1335.0098, 2008.15, CANADA, 22 Forge Road, "13-555-0145", buys in bulk]
      - [5, Customer 05, 940.6482, 665.77, JAPAN, 44 Kiln Road, "22-555-0112", buys in bulk]
      - [1, Customer 01, 598.3341, -458.87, CANADA, 90 Dock Lane, "13-555-0179", pays late]
      - [9, Customer 09, 587.6328, 3780.56, FRANCE, 7 Dock Road, "16-555-0151", pays early]
      - [2, Customer 02, 568.3999, 1333.80, FRANCE, 92 Dock Lane, "16-555-0118", buys in bulk]
      - [13, Customer 13, 410.2912, 5304.93, SAUDI ARABIA, 1 Kiln Road, "30-555-0133", pays early]
      - [14, Customer 14, 70.8152, 8219.38, BRAZIL, 43 Quay Lane, "12-555-0126", pays late]
      - [6, Customer 06, 38.1906, 2125.52, SAUDI ARABIA, 21 Quay Road, "30-555-0167", pays early]
      - [12, Customer 12, 34.7236, 7954.54, JAPAN, 77 Mill Road, "22-555-0192", buys in bulk]
  q11:
    plan: q11.yaml
    columns:
      ps_partkey: i64
      value: decimal?<38,2>
    rows:
      - [2, 5112.00]
      - [7, 1424.28]
      - [4, 85.12]
      - [8, 46.24]
  q12:
    plan: q12.yaml
    columns:
      l_shipmode: string
      high_line_count: i64
      low_line_count: i64
    rows:
      - [MAIL, 2, 5]
      - [SHIP, 3, 2]
  q13:
    plan: q13.yaml
    columns:
      c_count: i64
      custdist: i64
    rows:
      - [0, 8]
      - [4, 5]
      - [2, 5]
      - [5, 2]
      - [3, 2]
  q14:
    plan: q14.yaml
    columns:
      promo_revenue: decimal?<38,6>
    rows:
      - [23.024448]
  q15:
    plan: q15.yaml
    columns:
      s_suppkey: i64
      s_name: string
      s_address: string
      s_phone: string
      total_revenue: decimal?<38,4>
    rows:
      - [6, Supplier 06, 47 Forge Lane, "30-555-0181", 624.6345]
  q16:
    plan: q16.yaml
    columns:
      p_brand: string
      p_type: string
      p_size: i32
      supplier_cnt: i64
    rows:
      - [Brand#12, ECONOMY ANODIZED STEEL, 3, 4]
      - [Brand#12, SMALL PLATED NICKEL, 49, 4]
      - [Brand#23, PROMO BRUSHED TIN, 9, 4]
      - [Brand#23, STANDARD BURNISHED BRASS, 19, 4]
  q17:
    plan: q17.yaml
    columns:
      avg_yearly: decimal?<38,6>
    rows:
      - [29.010000]
  q18:
    plan: q18.yaml
    columns:
      c_name: string
      c_custkey: i64
      o_orderkey: i64
      o_orderdate: date
      o_totalprice: decimal<15,2>
      quantity: decimal?<38,2>
    rows:
      - [Customer 04, 4, 25, 1994-06-01, 5711.90, 314.00]
      - [Customer 01, 1, 50, 1994-08-13, 5144.42, 326.00]
  q19:
    plan: q19.yaml
    columns:
      revenue: decimal?<38,4>
    rows:
      - [278.5840]
  q20:
    plan: q20.yaml
    columns:
      s_name: string
      s_address: string
    rows:
      - [Supplier 08, 2 Mill Lane]
  q21:
    plan: q21.yaml
    columns:
      s_name: string
      numwait: i64
    rows:
      - [Supplier 06, 1]
  q22:
    plan: q22.yaml
    columns:
      cntrycode: string
      numcust: i64
      totacctbal: decimal?<38,2>
    rows:
      - ["13", 1, 8701.38]
      - ["17", 1, 4249.95]
      - ["18", 1, 5135.83]
      - ["30", 1, 7873.48]
