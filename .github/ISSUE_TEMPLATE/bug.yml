name: Bug report
description: A picture or a table is wrong, or something does not work.
body:
  - type: textarea
    id: problem
    attributes:
      label: What happened, and what did you expect?
      description: Include any message in full. For a wrong picture, add a screenshot.
    validations:
      required: true
  - type: textarea
    id: example
    attributes:
      label: How can we repeat it?
      description: >-
        Paste a short script, or attach the figure's .mpl file in a zip. A .mpl file contains all
        the plotted data, so attach it only if those data may be public.
    validations:
      required: true
  - type: textarea
    id: doctor
    attributes:
      label: The output of mpltracker doctor
      description: >-
        Run `mpltracker doctor` in the kernel's environment. In a notebook, run `import sys` and
        then `!{sys.executable} -m mpltracker doctor`. The output names folders on your computer,
        which you may remove.
      render: text
    validations:
      required: true
  - type: input
    id: versions
    attributes:
      label: Your operating system, browser and version of matplotlib
