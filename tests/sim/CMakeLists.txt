jungle_tests()
