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
begin
  TRes.Create('item').Work;
end;

procedure InAnExpression;
var
  Total: Integer;
begin
  Total := TRes.Create('item').Size;
  Step(IntToStr(Total));
end;

procedure NameTakenByALocal;
var
  Res: Integer;
begin
  Res := 1;
  TRes.Create(IntToStr(Res)).Work;
end;

procedure NameTakenByARoutine;
begin
  TReport.Create(Report).Work;
end;

procedure InABranch;
begin
  if Flag(0) then
    TRes.Create('item').Work
  else
    Step('nothing');
end;

procedure Twice;
begin
  TRes.Create('first').Work;
  TRes.Create('second').Work;
end;

procedure BesideANestedRoutine;

  procedure Announce;
  begin
    Step('announce');
  end;

begin
  Announce;
  TRes.Create('item').Work;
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
