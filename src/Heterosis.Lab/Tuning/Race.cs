namespace Heterosis.Lab.Tuning;

/// <summary>Runs candidates on one pair after another, and drops those that fall behind.</summary>
internal sealed class Race
{
    private readonly Rules _rules;
    private readonly Heat _heat;
    private readonly Ledger _ledger;
    private readonly int _batch, _limit, _newcomers, _stepsPerTest;
    private readonly List<int> _course;
    private readonly List<int> _field = [];

    // An elite is safe until the race has passed every pair for which it brought a result.
    private readonly Dictionary<Candidate, int> _safeUntil;
    private List<Candidate> _living;

    public Race(
        Plan plan, Heat heat, Ledger ledger, Pairs pairs,
        IReadOnlyList<Candidate> elites, IReadOnlyList<Candidate> newcomers)
    {
        (_rules, _heat, _ledger, _batch) = (plan.Rules, heat, ledger, plan.Batch);
        (_limit, _stepsPerTest) = (ledger.Spent + heat.Budget, _rules.EachTest * _rules.BlockSize);
        (_living, _newcomers) = ([.. elites, .. newcomers], newcomers.Count);

        var block = _rules.BlockSize;
        var firstUnused = (ledger.FirstUnused + block - 1) / block * block;
        var unused = Enumerable.Range(firstUnused, Math.Min(heat.Budget + block, pairs.Count - firstUnused)).ToList();
        var old = _rules.Elitist ? elites.SelectMany(ledger.PairsOf).Distinct().Order().ToArray() : [];
        var rest = _rules.Deterministic ? Enumerable.Range(0, firstUnused).Except(old) : [];
        _course = [.. unused.Take(heat.Opening), .. pairs.InBlocks(old), .. unused.Skip(heat.Opening), .. rest];
        _safeUntil = elites.ToDictionary(
            elite => elite, elite => _rules.Elitist ? 1 + _course.FindLastIndex(pair => ledger.Has(elite, pair)) : 0);
    }

    /// <summary>How many candidates ran in each step.</summary>
    public IReadOnlyList<int> Field => _field;

    private int Step => _field.Count;

    /// <summary>The survivors, best first.</summary>
    public IReadOnlyList<Candidate> Run()
    {
        for (var quiet = 0; !IsOver(quiet);)
        {
            TakeStep();
            if (Step < _heat.FirstTest || Step % _stepsPerTest != 0 || _living.Count < 2) continue;

            var before = _living.Count;
            Test();
            Thin();
            quiet = _living.Count < before || _living.Any(IsSafe) ? 0 : quiet + 1;
        }

        _living.RemoveAll(_ledger.IsRejected);
        Order();
        // If the race was cut short, a newcomer has not shown that it is better than an elite with more results.
        return [.. _living.OrderByDescending(IsSafe)];
    }

    private bool IsSafe(Candidate candidate) => Step < _safeUntil.GetValueOrDefault(candidate);

    private int Missing(int step) => _living.Count(candidate => !_ledger.Has(candidate, _course[step]));

    private bool IsOver(int quiet) =>
        Step == _course.Count || _living.Count == 0 || _ledger.Spent + Missing(Step) > _limit
        || (Step % _rules.BlockSize == 0 && Step > 0 && !_living.Any(IsSafe) && (_living.Count == 1
            || (Step >= _heat.Length && (_living.Count <= _heat.Survivors || quiet >= _heat.Patience && _heat.Patience > 0))));

    private void TakeStep()
    {
        var pair = _course[Step];
        StartAhead();
        _field.Add(_living.Count);
        _living.RemoveAll(candidate => !double.IsFinite(_ledger.Cost(candidate, pair)));
    }

    // Starts all that must be known by the next test. While that is less than a batch, it adds later steps, the
    // leaders' first: they are the likeliest to get there, and elites keep their results.
    private void StartAhead()
    {
        var (pending, certain) = (0, Math.Max(_heat.FirstTest, (Step / _stepsPerTest + 1) * _stepsPerTest));
        for (var step = Step; step < _course.Count && step < Math.Max(_heat.Length, certain + 1); step++)
        {
            var room = step < certain ? _living.Count : Room(step + 1) + _living.Count(one => _safeUntil.ContainsKey(one));
            foreach (var candidate in _living.Take(room))
            {
                if (step >= certain && pending >= _batch || _ledger.Spent >= _limit) return;
                if (_safeUntil.ContainsKey(candidate) && _ledger.Has(candidate, _course[step])) continue;
                if (!_ledger.Has(candidate, _course[step])) _ledger.Start(candidate, _course[step]);
                pending++;
            }
        }
    }

    private void Test()
    {
        var survivors = Elimination.Of(Costs(), _rules.Test, _rules.Confidence).Survivors.ToHashSet();
        _living = [.. _living.Where((candidate, column) => survivors.Contains(column) || IsSafe(candidate))];
    }

    // A test that cannot tell would spend the budget on the undecided, and leave none to bring a good newcomer level
    // with the elites. So only a shrinking number of the best go on.
    private void Thin()
    {
        Order();
        var room = Room(Step + 1);
        _living = [.. _living.Where(candidate => _safeUntil.ContainsKey(candidate) || room-- > 0)];
    }

    private int Room(int step) => (int)Math.Ceiling(Math.Max(_newcomers * Heat.Share(step, _heat.FirstTest), _heat.Survivors - _safeUntil.Count));

    private void Order()
    {
        if (Step == 0 || _living.Count < 2) return;
        var scores = Elimination.Scores(Costs(), _rules.Test);
        _living = [.. _living.Index().OrderBy(one => scores[one.Index]).Select(one => one.Item)];
    }

    private double[][] Costs() => _ledger.Table(_living, _course.Take(Step));
}
