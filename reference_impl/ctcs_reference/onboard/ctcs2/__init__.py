"""The CTCS-2 module (chapter 8). `module` is the place to start reading; `transitions` holds figure 22.

It has its own modes and line data. The position, the curves and the brakes are those of the whole onboard.
"""
