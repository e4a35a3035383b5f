{ Each try stays straight after the creation that it guards: no two open back to back. }
program Example;

uses
  SysUtils, Rig;

procedure FreedInOrderOfCreation;
var
  Source, Target: TRes;
begin
  Source := TRes.Create('source');
  Target := TRes.Create('target');
  Source.Work;
  Source.Free;
  Target.Work;
  Target.Free;
end;

procedure MadeUnderLock;
var
  Snapshot: TRes;
begin
  Lock.Enter;
  try
    Snapshot := TRes.Create('snapshot');
  finally
    Lock.Leave;
  end;
  Snapshot.Work;
  Snapshot.Free;
end;

procedure FreedByLaterTry;
var
  Source, Target: TRes;
begin
  Source := TRes.Create('source');
  try
    Target := TRes.Create('target');
    Source.Work;
  finally
    Source.Free;
  end;
  try
    Target.Work;
  finally
    Target.Free;
  end;
end;

function Fill: TRes;
var
  Query: TRes;
begin
  Result := TRes.Create('result');
  Query := TRes.Create('query');
  Result.Tag := Query.Size;
  Query.Free;
end;

procedure InsideResult;
begin
  Fill.Free;
end;

begin
  Run('FreedInOrderOfCreation', FreedInOrderOfCreation);
  Run('MadeUnderLock', MadeUnderLock);
  Run('FreedByLaterTry', FreedByLaterTry);
  Run('InsideResult', InsideResult);
end.
