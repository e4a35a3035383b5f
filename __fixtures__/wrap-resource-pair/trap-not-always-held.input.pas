{ A finally block could release what is not held, or what has another owner. }
program Example;

uses
  SysUtils, Rig;

var
  Saved: Pointer;

procedure TakenOnACondition;
begin
  if Flag(0) then
    Lock.Enter;
  Step('count');
  if Flag(0) then
    Lock.Leave;
end;

procedure LetGoInTheMiddle;
begin
  Lock.Enter;
  Step('before');
  Lock.Leave;
  Step('unlocked');
  Lock.Enter;
  Step('after');
  Lock.Leave;
end;

procedure LetGoInALoop;
var
  I: Integer;
begin
  Lock.Enter;
  for I := 1 to 2 do
  begin
    Lock.Leave;
    Step('wait');
    Lock.Enter;
  end;
  Lock.Leave;
end;

procedure ReleasedByANestedRoutine;

  procedure GiveUp;
  begin
    Lock.Leave;
    Abort;
  end;

begin
  Lock.Enter;
  if Flag(0) then
    GiveUp;
  Lock.Leave;
end;

procedure Stash(Block: Pointer);
begin
  Saved := Block;
end;

procedure BlockKeptOnOnePath;
var
  Buffer: Pointer;
begin
  GetMem(Buffer, 64);
  if Flag(0) then
  begin
    Stash(Buffer);
    FreeMem(Saved);
    Exit;
  end;
  FreeMem(Buffer);
end;

begin
  Run('TakenOnACondition', TakenOnACondition);
  Run('LetGoInTheMiddle', LetGoInTheMiddle);
  Run('LetGoInALoop', LetGoInALoop);
  Run('ReleasedByANestedRoutine', ReleasedByANestedRoutine);
  Run('BlockKeptOnOnePath', BlockKeptOnOnePath);
end.
