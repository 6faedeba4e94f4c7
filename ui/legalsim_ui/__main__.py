from legalsim_ui.cli.main import main

main()
