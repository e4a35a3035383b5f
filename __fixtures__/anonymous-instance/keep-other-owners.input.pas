{ Each object has an owner, or frees itself. }
program Example;

uses
  SysUtils, Rig;

type
  TJob = class(TRes)
    procedure Enlist;
    procedure Finish;
    function Tagged(Value: Integer): TJob;
  end;

procedure TJob.Enlist;
begin
  Keep(Self);
end;

procedure TJob.Finish;
begin
  Free;
end;

function TJob.Tagged(Value: Integer): TJob;
begin
  Tag := Value;
  Result := Self;
end;

procedure Owned;
begin
  TWidget.Create(MainOwner).Work;
  with TWidget.Create(MainOwner) do
    Work;
end;

procedure KeptByItsMethod;
begin
  TJob.Create('first').Enlist;
  with TJob.Create('second') do
    Enlist;
end;

procedure FreedByItsMethod;
begin
  TJob.Create('first').Finish;
  TJob.Create('second').Free;
end;

procedure ReturnedByItsMethod;
begin
  Keep(TJob.Create('job').Tagged(1));
end;

procedure Counted;
begin
  IService(TService.Create).Work;
end;

begin
  Run('Owned', Owned);
  Run('KeptByItsMethod', KeptByItsMethod);
  Run('FreedByItsMethod', FreedByItsMethod);
  Run('ReturnedByItsMethod', ReturnedByItsMethod);
  Run('Counted', Counted);
end.
