"""From expressions to rows: sums, products, maxima and all-different, for any reader whose format has them."""
