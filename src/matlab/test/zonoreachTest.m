function zonoreachTest()
%ZONOREACHTEST Runs the client against the real engine, and raises an error at the first thing that is wrong.

    addpath(fileparts(fileparts(mfilename('fullpath'))));
    oneState();
    trueRunsStayInside();
    calibrated();
    errorsAndFiles();
    validateAndInit();
    underCsh();
    disp('The MATLAB client passed.');
end

function p = halving()
    % The log 4, 2, 1 with |w| <= 0.1 leaves a within 0.5 +- 0.025.
    p.data.trajectories = struct('x', [4; 2; 1]);
    p.noise.process.radius = 0.1;
    p.initial = struct('c', pi, 'G', [1e-20 0]);
    p.steps = 1;
end

function oneState()
    p = halving();
    p.safety.stayIn = struct('lower', -Inf, 'upper', 4);
    r = zonoreach(p);
    assert(abs(r.sets{1}.c - pi) <= 4 * eps(pi));
    assert(norm([r.lower(2), r.upper(2)] - [0.475 * pi - 0.1, 0.525 * pi + 0.1]) < 1e-6);
    assert(r.safe && strcmp(r.guarantee, 'guaranteed'));
    p.safety.stayIn.lower = 1.5;
    p.sets = false;
    r = zonoreach(p, '--steps', 2);
    assert(~r.safe && strcmp(r.verdict, 'violated') && isequal(size(r.lower), [3 1]) && isempty(r.sets));
end

function [x, u] = simulate(seed, steps)
    u = sin(seed + (1:steps)' .^ 2);
    x = ones(steps + 1, 2);
    for k = 1:steps
        x(k + 1, :) = x(k, :) * [0.9 0.2; -0.2 0.8]' + u(k) * [0.1 0.3] + 0.01 * cos(seed * k ^ 3 * [1 2]);
    end
end

function calibrated()
    [x, u] = simulate(3, 1500);
    p.data.trajectories = struct('x', x(:, 1), 'u', u);
    p.model.type = 'auto';
    p.method = 'calibrated';
    p.coverage = 0.95;
    p.history = struct('x', x(100:102, 1), 'u', u(100:102));
    p.initial.center = x(103, 1);
    p.input.center = u(103);
    p.steps = 1;
    r = zonoreach(p);
    assert(strcmp(r.guarantee, 'statistical') && ~r.diagnostics.outsideLog);
    assert(any(r.diagnostics.calibration.lags == 2:4) && abs(r.sets{2}.c - x(104, 1)) < 0.05);
end

function trueRunsStayInside()
    [x1, u1] = simulate(1, 20);
    [x2, u2] = simulate(2, 13);
    p.data.trajectories = struct('x', {x1, x2}, 'u', {u1, u2});
    p.noise.process = struct('c', [0; 0], 'G', 0.01 * eye(2));
    p.initial = struct('c', [1; 1], 'G', [0.1; 0]);
    p.input = struct('lower', -1, 'upper', 1);
    p.side = struct('lower', [0.5 -Inf 0; -Inf 0.5 0], 'upper', ones(2, 3));
    p.directions = [1 1];
    p.steps = 5;
    p.method = 'constrained';
    r = zonoreach(p);
    for seed = 3:50
        x = simulate(seed, 5);
        assert(all(r.lower(:) <= x(:) & x(:) <= r.upper(:)));
        assert(sum(x(end, :)) <= r.steps(end).support);
    end
    p.initial = r.sets{3};
    p.steps = 0;
    again = zonoreach(p);
    assert(all(again.upper >= r.upper(3, :) - 1e-7) && norm(again.sets{1}.c - p.initial.c) < 1e-9);
end

function errorsAndFiles()
    p = halving();
    expectError(setfield(p, 'ordr', 2), 'zonoreach:input', 'Did you mean "order"');
    expectError(setfield(p, 'initial', struct('center', NaN)), 'zonoreach:input', 'initial.center');
    p.data.trajectories.x(3) = 3;
    expectError(p, 'zonoreach:data', 'noise');

    name = [tempname() ' it''s $HOME; `a` %s.yaml'];
    expectError(name, 'zonoreach:input', name);
    file = fopen(name, 'w');
    fprintf(file, 'model: {type: known, A: 0.5}\nnoise: {process: {radius: 0.25}}\ninitial: {center: 8}\nsteps: 2\n');
    fclose(file);
    r = zonoreach(name);
    delete(name);
    assert(abs(r.upper(3) - 2.375) < 1e-9 && isequal(size(r.sets{1}.G), [1 0]));
end

function validateAndInit()
    warning('off', 'zonoreach:note');
    [x, u] = simulate(1, 120);
    p.data.trajectories = struct('x', x, 'u', [u; NaN]);
    p.noise.process.radius = 0.01;
    [x, u] = simulate(2, 30);
    found = zonoreach('validate', p, 'heldOut', struct('trajectories', struct('x', x, 'u', u)), 'steps', 1);
    assert(found.transitions.total == 30 && found.transitions.contained == 30);
    choice = zonoreach('init', p.data, 'steps', 3);
    r = zonoreach(choice.problem);
    assert(isequal(size(r.lower), [4 2]));
end

function underCsh()
    % Octave always uses sh, so a function of the same name stands in for MATLAB's.
    folder = fullfile(fileparts(mfilename('fullpath')), 'csh');
    warning('off', 'Octave:shadowed-function');
    addpath(folder);
    restore = onCleanup(@() rmpath(folder));
    expectError('no such file!.yaml', 'zonoreach:input', 'no such file!.yaml');
    r = zonoreach(halving());
    assert(isequal(size(r.lower), [2 1]));
end

function expectError(problem, identifier, words)
    try
        zonoreach(problem);
    catch failure
        assert(strcmp(failure.identifier, identifier) && ~isempty(strfind(failure.message, words)), '%s', failure.message);
        return
    end
    error('expected %s', identifier);
end
