{ Created before its statement, the object would be made when it was not, or once instead of each
  round. }
program Example;

uses
  SysUtils, Rig;

procedure ShortCircuit;
begin
  if Flag(0) and (TRes.Create('item').Size > 0) then
    Step('large');
end;

procedure LoopCondition;
var
  Rounds: Integer;
begin
  Rounds := 0;
  while TRes.Create('item').Tag + Rounds < 2 do
    Inc(Rounds);
end;

procedure AfterAnotherCall;
begin
  Step(IntToStr(SharedRes.Size + TRes.Create('item').Size));
end;

begin
  Run('ShortCircuit', ShortCircuit);
  Run('LoopCondition', LoopCondition);
  Run('AfterAnotherCall', AfterAnotherCall);
end.
