{ Nested trys, "second variable nil" and "all variables nil" are all right. }
program Example;

uses
  SysUtils, Rig;

procedure NestedTrys;
var
  Source, Target: TRes;
begin
  Source := TRes.Create('source');
  try
    Target := TRes.Create('target');
    try
      Target.Work;
    finally
      Target.Free;
    end;
  finally
    Source.Free;
  end;
end;

procedure SecondVariableNil;
var
  Source, Target: TRes;
begin
  Target := nil;
  Source := TRes.Create('source');
  try
    Target := TRes.Create('target');
    Target.Work;
  finally
    Target.Free;
    Source.Free;
  end;
end;

procedure AllVariablesNil;
var
  Source, Target: TRes;
begin
  Source := nil;
  Target := nil;
  try
    Source := TRes.Create('source');
    Target := TRes.Create('target');
  finally
    Target.Free;
    Source.Free;
  end;
end;

procedure ClearedEachRound;
var
  Row: TRes;
  I: Integer;
begin
  Row := nil;
  for I := 1 to 2 do
    try
      Row := TRes.Create('row');
    finally
      FreeAndNil(Row);
    end;
end;

procedure NothingRaisesBeforeTheTry;
var
  Report: TRes;
  Pages: Integer;
begin
  Report := TRes.Create('report');
  Pages := 0;
  try
    Report.Tag := Pages + Report.Size;
  finally
    Report.Free;
  end;
end;

begin
  Run('NestedTrys', NestedTrys);
  Run('SecondVariableNil', SecondVariableNil);
  Run('AllVariablesNil', AllVariablesNil);
  Run('ClearedEachRound', ClearedEachRound);
  Run('NothingRaisesBeforeTheTry', NothingRaisesBeforeTheTry);
end.
