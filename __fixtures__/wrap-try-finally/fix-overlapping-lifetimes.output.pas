{ Each try stays straight after the creation that it guards: no two open back to back. }
program Example;

uses
  SysUtils, Rig;

procedure FreedInOrderOfCreation;
var
  Source, Target: TRes;
begin
  Target := nil;
  try
    Source := TRes.Create('source');
    try
      Target := TRes.Create('target');
      Source.Work;
    finally
      Source.Free;
    end;
    Target.Work;
  finally
    Target.Free;
  end;
end;

procedure MadeUnderLock;
var
  Snapshot: TRes;
begin
  Snapshot := nil;
  try
    Lock.Enter;
    try
      Snapshot := TRes.Create('snapshot');
    finally
      Lock.Leave;
    end;
    Snapshot.Work;
  finally
    Snapshot.Free;
  end;
end;

procedure FreedByLaterTry;
var
  Source, Target: TRes;
begin
  Target := nil;
  try
    Source := TRes.Create('source');
    try
      Target := TRes.Create('target');
      Source.Work;
    finally
      Source.Free;
    end;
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
  try
    Query := TRes.Create('query');
    try
      Result.Tag := Query.Size;
    finally
      Query.Free;
    end;
  except
    Result.Free;
    raise;
  end;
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
