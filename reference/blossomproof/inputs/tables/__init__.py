"""What a table means, in four steps.

1. `heading` and `cut` free the `table` from all round it, and `cells` types it.
2. Each of the `readings` gets a score for its fit. It reads every row and column, or
   names what it leaves out: the `ignored`, and totals among the `lines`.
3. `doubts` are rules about what the chosen reading may have got wrong.
4. `decide` answers, warns or asks.

`words` holds all that is known of headers, and `numbers` how weights are spelled.
"""
