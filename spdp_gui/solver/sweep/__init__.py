"""Dynamic programming over the nodes in sweep order: a heuristic, and exact if wide enough.

Behind the sweep line, a path is a few fragments. The rest of the floor needs to know only which
links across the line they use, and how those are paired. That is a state. Each link across the
line has a slot, which holds the slot at the far end of its fragment, END, or UNUSED:

      before n    line                        after n           line
    +==============|==   3: 5               +====================|==   3: END
    "   +----------|--   4: UNUSED          "   +----------------|--   4: UNUSED
    +==============|==+  5: 3               +=================+  |
                   |  n---                                    n--|--   7: UNUSED
    (end)==========|==+  6: END             (end)=============+  |

A move at node n joins two of its ports, here slots 5 and 6. Their far ends, 3 and END, now point
at each other, and n's links onward get free slots. A move may also leave n out, or end the path
there. Joining END to END completes a path; joining a fragment to itself closes a loop.

A state also counts the ends used, and has a flag for each cell on the line that is served. It dies
when the line passes a cell that is not. Equal states have the same futures, so only the shortest
is kept. `schedule` works out the moves, `penalties` what each adds to a state's lower bound, and
`beam` moves all states at once. `sweeper` decides which sweeps to run: `retreat` for a first path,
and on a large floor one for each of its `windows`.
"""
