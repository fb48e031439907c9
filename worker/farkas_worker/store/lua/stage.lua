-- Take one piece of a large value.

stage(args.name, args.offset, ARGV[2])
