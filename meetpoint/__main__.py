from meetpoint.cli import main

raise SystemExit(main())
