{ Nothing else sees the field, and Populate, PopupMenu and DropDown take nothing back. }
program Example;

uses
  SysUtils, Rig;

type
  TChooser = class
  private
    FChoices: TRes;
  public
    procedure Populate(Choices: TRes);
    procedure PopupMenu(Choices: TRes);
    procedure DropDown(Choices: TRes);
    procedure Choose;
  end;

procedure TChooser.Populate(Choices: TRes);
begin
  Choices.Work;
end;

procedure TChooser.PopupMenu(Choices: TRes);
begin
  Choices.Work;
end;

procedure TChooser.DropDown(Choices: TRes);
begin
  Choices.Work;
end;

procedure TChooser.Choose;
begin
  FChoices := TRes.Create('choices');
  try
    Populate(FChoices);
    PopupMenu(FChoices);
    DropDown(FChoices);
  finally
    FChoices.Free;
  end;
end;

procedure Subject;
var
  Chooser: TChooser;
begin
  Chooser := TChooser.Create;
  try
    Chooser.Choose;
  finally
    Chooser.Free;
  end;
end;

begin
  Run('Subject', Subject);
end.
