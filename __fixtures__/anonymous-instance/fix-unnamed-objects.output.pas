{ The new variable must not hide any name that the routine uses. }
program Example;

uses
  SysUtils, Rig;

type
  TReport = class(TRes);

function Report: string;
begin
  Result := 'annual';
end;

procedure NoVarSection;
var
  Res: TRes;
begin
  Res := TRes.Create('item');
  try
    Res.Work;
  finally
    Res.Free;
  end;
end;

procedure InAnExpression;
var
  Total: Integer;
  Res: TRes;
begin
  Res := TRes.Create('item');
  try
    Total := Res.Size;
  finally
    Res.Free;
  end;
  Step(IntToStr(Total));
end;

procedure NameTakenByALocal;
var
  Res: Integer;
  LRes: TRes;
begin
  Res := 1;
  LRes := TRes.Create(IntToStr(Res));
  try
    LRes.Work;
  finally
    LRes.Free;
  end;
end;

procedure NameTakenByARoutine;
var
  LReport: TReport;
begin
  LReport := TReport.Create(Report);
  try
    LReport.Work;
  finally
    LReport.Free;
  end;
end;

procedure InABranch;
var
  Res: TRes;
begin
  if Flag(0) then
  begin
    Res := TRes.Create('item');
    try
      Res.Work;
    finally
      Res.Free;
    end;
  end
  else
    Step('nothing');
end;

procedure Twice;
var
  Res: TRes;
  LRes: TRes;
begin
  Res := TRes.Create('first');
  try
    Res.Work;
  finally
    Res.Free;
  end;
  LRes := TRes.Create('second');
  try
    LRes.Work;
  finally
    LRes.Free;
  end;
end;

procedure BesideANestedRoutine;

  procedure Announce;
  begin
    Step('announce');
  end;

var
  Res: TRes;
begin
  Announce;
  Res := TRes.Create('item');
  try
    Res.Work;
  finally
    Res.Free;
  end;
end;

begin
  Run('NoVarSection', NoVarSection);
  Run('InAnExpression', InAnExpression);
  Run('NameTakenByALocal', NameTakenByALocal);
  Run('NameTakenByARoutine', NameTakenByARoutine);
  Run('InABranch', InABranch);
  Run('Twice', Twice);
  Run('BesideANestedRoutine', BesideANestedRoutine);
end.
